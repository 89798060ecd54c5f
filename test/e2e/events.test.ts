import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { projectFor } from "../../src/config/project.ts";
import { agentIn } from "../support/agent.ts";
import { CHECKOUT, vibelock } from "../support/cli.ts";
import { COMMANDS, claudeCall, installed, runCommand } from "../support/hooks.ts";
import { scratch } from "../support/scratch.ts";

const LOCKED = "def refund(paid, amount):\n    # lock: finance policy\n    assert amount <= paid\n";

const stateOf = (box) => projectFor(box.enter().root).stateDir;
const bash = (box, command: string, more = {}) => claudeCall(box, "Bash", { command }, more);
const json = (box, ...args: string[]) => JSON.parse(vibelock(box, [...args, "--json"]).stdout);

test("50 hooks at once, across a rotation, lose and tear no event, and a follower sees each once", async () => {
  const box = installed({}, ["--agent", "claude-code"]);
  const log = path.join(stateOf(box), "events.jsonl");
  const follower = spawn(process.execPath, [`${CHECKOUT}/dist/cli.cjs`, "log", "--follow", "--json"], {
    cwd: box.root,
    env: box.env,
  });
  onTestFinished(() => void follower.kill());
  let followed = "";
  follower.stdout.on("data", (chunk) => {
    followed += chunk;
  });
  await once(follower.stderr, "data");

  // About half of the new events fit before the log is full. Its last line is torn.
  fs.mkdirSync(path.dirname(log), { recursive: true });
  fs.writeFileSync(log, `${" ".repeat(10 * 1024 * 1024 - 10_000)}\n{"version":1,"time":"20`);
  const names = Array.from({ length: 50 }, (_, n) => `writer-${n}`).sort();
  const hooks = names.map(() =>
    spawn("/bin/sh", ["-c", COMMANDS["claude-code"](box)], { cwd: box.root, env: box.env }),
  );
  for (const [n, hook] of hooks.entries())
    hook.stdin.end(JSON.stringify(bash(box, "git reset --hard", { session_id: names[n] })));
  await Promise.all(hooks.map((hook) => once(hook, "exit")));

  expect(fs.readdirSync(path.dirname(log)).filter((name) => name.startsWith("events-"))).not.toEqual([]);
  const { refusals, unreadable_lines } = json(box, "log", "-n", "99");
  expect(refusals.map(({ conversation }) => conversation).sort()).toEqual(names);
  expect(unreadable_lines).toBe(1);
  await vi.waitFor(() => expect(followed.match(/writer-\d+/g)?.sort()).toEqual(names), 60_000);
  expect(vibelock(box, ["stats", "2"]).stdout).toMatch(/^50 hook runs[\s\S]*1 line of the log could not be read/);
});

function verdicts(box, wrap = (command: string) => command) {
  const write = (file: string, content: string) => claudeCall(box, "Write", { file_path: box.path(file), content });
  const calls = [
    bash(box, "git reset --hard"),
    write("pay.py", LOCKED.replace("<=", ">")),
    write(
      "key.ts",
      `export const key = "ghp_${createHash("sha512").digest("base64").replace(/\W/g, "").slice(0, 36)}";\n`,
    ),
    bash(box, "ls"),
  ];
  return calls.map((call) => {
    const { status, reply } = runCommand(box, wrap(COMMANDS["claude-code"](box)), call);
    const { permissionDecision = "pass", permissionDecisionReason = "" } = reply?.hookSpecificOutput ?? {};
    return `${status} ${permissionDecision} ${/^- (\S+)/m.exec(permissionDecisionReason)?.[1] ?? ""}`.trim();
  });
}

const VERDICTS = ["0 deny GIT-02:", "0 deny LOCK-01", "0 deny SEC-02", "0 pass"];

test.runIf(process.platform === "linux")("a full disk changes no verdict, and holds up no later hook", () => {
  const box = installed({ "pay.py": LOCKED }, ["--agent", "claude-code"]);
  const log = path.join(stateOf(box), "events.jsonl");
  fs.rmSync(path.dirname(log), { recursive: true, force: true });
  fs.mkdirSync(path.dirname(log), { recursive: true });
  fs.symlinkSync("/dev/full", log);
  // With no room for any file to grow, every other write of state fails as well.
  expect(verdicts(box, (command) => `ulimit -f 0; ${command}`)).toEqual(VERDICTS);
  // Later hooks would wait for these.
  expect(fs.readdirSync(path.dirname(log), { recursive: true }).join()).not.toMatch(/mutex|claim-/);
  expect(json(box, "stats").total).toBe(0);
});

test.runIf(process.platform === "linux")("a read-only state folder changes no verdict", () => {
  const twin = "export function formatMoney() {}\n";
  const box = installed({ "pay.py": LOCKED, "money.ts": twin }, ["--agent", "claude-code"]);
  box.env.TMPDIR = scratch({}, { git: false }).root;
  const state = path.join(box.home, ".vibelock");
  const folders = fs.readdirSync(state, { recursive: true, withFileTypes: true }).filter((one) => one.isDirectory());
  const chmod = (mode: number) => {
    for (const one of folders) fs.chmodSync(path.join(one.parentPath, one.name), mode);
  };
  chmod(0o500);
  onTestFinished(() => chmod(0o700));
  // Root ignores permissions until it gives up the capability to.
  const asOwner = (command: string) =>
    `setpriv --bounding-set=-dac_override sh -c '${command.replaceAll("'", "'\\''")}'`;
  const wrap = process.getuid?.() === 0 ? asOwner : (command: string) => command;
  expect(verdicts(box, wrap)).toEqual(VERDICTS);

  const said = (call) => JSON.stringify(runCommand(box, wrap(COMMANDS["claude-code"](box)), call).reply ?? "");
  const copy = claudeCall(box, "Write", { file_path: box.path("cash.ts"), content: twin });
  expect([said(copy), said(copy)]).toEqual([expect.stringContaining("DUP-04"), '""']);

  // A person's edit stays, and a command's is undone, even if the folder can be written again by its end.
  const byHand = LOCKED.replace("<=", "<");
  for (const mode of [0o500, 0o700]) {
    fs.writeFileSync(box.path("pay.py"), byHand);
    const call = bash(box, "./rewrite");
    expect(said(call)).toBe('""');
    fs.writeFileSync(box.path("pay.py"), LOCKED.replace("<=", ">"));
    expect(json(box, "stats").total).toBe(0);
    chmod(mode);
    expect(said({ ...call, hook_event_name: "PostToolUse", tool_response: {} })).toContain("LOCK-0");
    expect(box.read("pay.py")).toBe(byHand);
  }
  expect(vibelock(box, ["locks", "review"]).stdout).toMatch(/undone[\s\S]*amount > paid/i);
});

test("stats and log show a noisy rule, a lock and reasons, and refuse a wrong agent", async () => {
  const box = scratch({ "pay.py": LOCKED }).enter();
  const agent = agentIn(box);
  for (const _ of [1, 2, 3]) {
    await agent.begin("Bash", { command: "git reset --hard" });
    await agent.write("pay.py", "");
  }
  const { stdout } = vibelock(box, ["stats"]);
  expect(stdout).toMatch(/top locks[\s\S]*pay\.py +3[\s\S]*LOCK-01 +3 +0 +2/);
  expect(stdout).toMatch(/vibelock\.yaml:\n\nrules:\n {2}GIT-02: off\n$/);
  expect(vibelock(box, ["log", "--global", "-n", "1"]).stdout).toMatch(
    /^.* deny {2}project {2}claude-code {2}pre-write {2}\(sent again\)\n {2}LOCK-01 pay\.py:2: .*finance policy.*\n$/,
  );
  expect(vibelock(box, ["log", "--agent", "codx"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("codex"),
  });
});
