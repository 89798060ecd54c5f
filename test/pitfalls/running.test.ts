import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { isLogName, LOG_NAME } from "../../src/events/log.ts";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { nodeCommand } from "../../src/setup/hook-command.ts";
import { cleanIn, setUpIn } from "../setup/in-process.ts";
import { claudeCall, loggedEvents, recorded, runCommand } from "../support/hooks.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { project } from "./support.ts";

// Ways in which agent guards are known to fail at installing and running. These need the built product:
// - A bare PATH under /bin/sh, and an upgrade of nvm's Node: "the launcher" in e2e/hooks.test.ts.
// - A pruned npx cache: "npx sets up from …, and the hooks outlive its cache" in services/package.test.ts.

const SETTINGS = ".claude/settings.json";

test("only our entries come and go", () => {
  const mine = { matcher: "Bash", hooks: [{ type: "command", command: "./audit" }] };
  const settings = { model: "opus", statusLine: { type: "command", command: "./status" } };
  const text = JSON.stringify({ ...settings, hooks: { PreToolUse: [mine] } }, null, 3);
  const { box } = project({ [SETTINGS]: text });
  expect(JSON.parse(box.read(SETTINGS))).toMatchObject({ ...settings, hooks: { PreToolUse: [mine, {}] } });
  cleanIn(box.root);
  expect(box.read(SETTINGS)).toBe(text);
});

test("settings that do not parse are named with their line, and nothing is written", () => {
  const box = scratch({ [SETTINGS]: '{\n  "model": "opus"\n  "hooks": {}\n}\n' }, { git: false }).enter();
  const before = treeOf(box.base);
  expect(() => setUpIn(box.root)).toThrow(`${SETTINGS}:3: `);
  expect(treeOf(box.base)).toEqual(before);
});

test("no host's hook goes through npx", () => {
  const box = scratch({}, { git: false }).enter();
  setUpIn(box.root);
  const hooks = Object.values(treeOf(box.root)).filter((text) => String(text).includes("vibelock-hook"));
  expect(hooks.length).toBeGreaterThan(5);
  expect(hooks.filter((text) => /\bnpx\b/.test(String(text)))).toEqual([]);
});

test("the command for Windows holds no path to quote, and nothing that PowerShell or Git Bash expands", () => {
  const box = scratch({}, { git: false });
  const home = path.join(box.base, "C:\\Users\\Ann O'Neil (work)");
  writeFiles(home, { "bin/vibelock-hook.cjs": "console.log(JSON.stringify(process.argv.slice(1)))" });
  const command = nodeCommand({ source: "claude-code", noticeKey: "systemMessage" });
  expect(command).toMatch(/^node -e "[^"$%`\\!]+" claude-code$/);
  expect(runCommand(box, command, "", { env: { VIBELOCK_HOME: home } }).reply).toEqual(["claude-code"]);
});

test.each([
  ["cursor", "cursor/preToolUse-Shell", { permission: "deny" }],
  ["copilot", "copilot/PreToolUse-Bash.claude-format", { permissionDecision: "deny" }],
])("%s, running Claude Code's hook beside its own, is answered its way and logged once", async (host, name, reply) => {
  const { box } = project();
  const payload = `\uFEFF${JSON.stringify(recorded(box.root, name, { "touch made": "git reset --hard" }))}`;
  for (const source of ["claude-code", host]) {
    expect(JSON.parse((await dispatch(source, () => payload)).stdout ?? "")).toMatchObject(reply);
  }
  expect(loggedEvents(box)).toMatchObject([{ host, decision: "deny" }]);
});

test("a stop is held once for a finding, and never over our own error", async () => {
  const { box, agent } = project({ "package.json": '{"scripts":{"test":"true"}}', "a.rb": "1\n" }, "full");
  await agent.write("a.rb", "2\n");
  const stops = [await agent.stop(), await agent.stop(true), await agent.stop()];
  expect(stops.map(({ decision }) => decision)).toEqual(["block", undefined, undefined]);

  await agent.prompt();
  await agent.write("a.rb", "3\n");
  const payload = JSON.stringify({ ...recorded(box.root, "claude-code/Stop"), session_id: "one" });
  const disk = vi.spyOn(fs, "readFileSync").mockImplementation(() => {
    throw new Error("EIO");
  });
  const { stdout } = await dispatch("claude-code", () => payload).finally(() => disk.mockRestore());
  expect(JSON.parse(stdout ?? "")).toEqual({ systemMessage: expect.stringContaining("EIO") });
});

test("a worktree and a package's folder find their root, and share one state folder", async () => {
  const { box } = project({ "packages/a/pay.py": "# lock: agreed\nLIMIT = 500\n" });
  const linked = path.join(box.base, "linked");
  box.git("worktree", "add", "-q", linked);
  for (const [cwd, file_path] of [
    [box.path("packages/a"), "pay.py"],
    [box.root, path.join(linked, "packages/a/pay.py")],
  ]) {
    const call = claudeCall(box, "Edit", { file_path, old_string: "500", new_string: "900" }, { cwd });
    expect((await dispatch("claude-code", () => JSON.stringify(call))).stdout).toContain("LOCK-01 packages/a/pay.py");
  }
  expect(fs.readdirSync(path.join(box.home, ".vibelock/projects"))).toHaveLength(1);
});

test("a day of 70,000 events rotates the log at the next write, which holds no content", async () => {
  const { box, agent } = project();
  await agent.write("a.txt", "words of the file");
  const { stateDir } = projectAt(box.root);
  const log = path.join(stateDir, LOG_NAME);
  const pair = fs.readFileSync(log, "utf8");
  expect(pair).not.toContain("words of the file");
  fs.writeFileSync(log, pair.repeat(35_000));
  await agent.write("a.txt", "other words");
  expect([fs.readdirSync(stateDir).filter(isLogName).length, loggedEvents(box).length]).toEqual([2, 2]);
});

// Every host's share is measured by "always-on text stays under 8,000 characters" in rules/install.test.ts.
test("the rules that are always on are a short index", () => {
  const { box } = project({ "a.py": "", "a.ts": "", "a.go": "", "a.rs": "" });
  expect(box.read("CLAUDE.md").split("\n").length).toBeLessThan(50);
});
