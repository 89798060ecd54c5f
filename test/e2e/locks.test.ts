import { exec } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { COMMANDS, claudeCall, installed, runHook } from "../support/hooks.ts";
import { atTerminal } from "../support/terminal.ts";
import { ELSEWHERE, PAY, REASON, WEAKENED } from "../watch/sample.ts";

const project = (files = {}) => installed({ "pay.py": PAY, ...files }, ["--profile", "full", "--agent", "claude-code"]);
const json = (box, ...args: string[]) => JSON.parse(vibelock(box, [...args, "--json"]).stdout);
const commit = (box) => box.git("commit", "-qm", "change", "pay.py");

/** Whether the agent's write of `content` went through. */
function writes(box, content: string, file = "pay.py") {
  const isRefused =
    runHook(box, "claude-code", claudeCall(box, "Write", { file_path: box.path(file), content })).stdout !== "";
  if (!isRefused) box.write({ [file]: content });
  return !isRefused;
}

test("lock adds a lock that list shows and the hook enforces", () => {
  const box = project({ "src/a.ts": "function f() {\r\n\tcheck();\r\n}\r\n" });
  expect(vibelock(box, ["lock", "a.ts:2", "consent", "first"], { cwd: box.path("src") }).stdout).toMatch(
    /^Locked \w{8} {2}src\/a.ts:2-3 {2}consent first/,
  );
  expect(box.read("src/a.ts")).toBe("function f() {\r\n\t// lock: consent first\r\n\tcheck();\r\n}\r\n");
  const id = expect.stringMatching(/^[0-9a-f]{8}$/);
  expect(json(box, "locks", "list")).toEqual({
    schema: 1,
    locks: [
      { id, file: "pay.py", line: 2, endLine: 4, reason: REASON },
      { id, file: "src/a.ts", line: 2, endLine: 3, reason: "consent first" },
    ],
  });
  expect(writes(box, "function f() {}\n", "src/a.ts")).toBe(false);
});

test.each([
  [["lock", "pay.py", "why"], "file:line"],
  [["lock", "none.py:1", "why"], "none.py does not exist"],
  [["lock", "pay.py:5", " "], "Give a reason"],
  [["unlock", "pay.py:3"], "needs a person at a terminal"],
  [["unlock", "pay.py:3", "--for", "soon"], "such as 90s"],
  [["locks", "review", "--apply", "x"], "needs a person at a terminal"],
])("%j exits 2 and names the cause", (args, cause) => {
  const box = project();
  expect(vibelock(box, args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(box.read("pay.py")).toBe(PAY);
});

test("an agent's own terminal does not make it a person", async () => {
  const box = project();
  expect(await atTerminal({ ...box, env: { ...box.env, CLAUDECODE: "1" } }, ["unlock", "pay.py:3"])).toMatchObject({
    status: 2,
  });
  expect(writes(box, WEAKENED)).toBe(false);
});

test("a grant covers one lock through several edits, until relock, and still backs the commit", async () => {
  const twin = `\ndef other(x):\n    # lock: ${REASON}\n    check(x)\n`;
  const box = project({ "pay.py": PAY + twin });
  const [{ id }] = json(box, "locks", "list").locks;
  expect((await atTerminal(box, ["unlock", id, "--for", "1h", "--why", "new policy"])).status).toBe(0);
  expect(vibelock(box, ["locks", "list"]).stdout.match(/unlocked until/g)).toHaveLength(1);
  const tripled = WEAKENED.replace("* 2", "* 3");
  expect([writes(box, WEAKENED + twin), writes(box, tripled + twin), writes(box, tripled)]).toEqual([
    true,
    true,
    false,
  ]);
  expect(vibelock(box, ["relock"]).stdout).toBe("Ended 1 grant.\n");
  expect(writes(box, PAY.replace("order.paid", "9") + twin)).toBe(false);
  commit(box);
  expect(box.git("log", "-1", "--format=%B")).toContain(`Vibelock-Unlock: ${id} new policy`);
});

test("a person who edits by hand is told the one command, and it works", async () => {
  const box = project();
  box.write({ "pay.py": WEAKENED });
  const { stderr } = await new Promise((done) =>
    exec("git commit -qam x", { cwd: box.root, env: box.env }, (_error, _out, stderr) => done({ stderr })),
  );
  const [, id] = /vibelock unlock (\w{8})/.exec(stderr);
  await atTerminal(box, ["unlock", id]);
  commit(box);
  expect(box.git("log", "-1", "--format=%B")).toContain(`Vibelock-Unlock: ${id}`);
});

test("review shows a coloured diff beside the reason, and applies or discards", async () => {
  const box = project();
  writes(box, "");
  writes(box, WEAKENED);
  expect(vibelock(box, ["locks", "review"]).stdout).toContain("a person has to run this");
  const { output } = await atTerminal(box, ["locks", "review"], { keys: ["d\n", "a\n"] });
  expect(output).toContain(`lock: ${REASON}`);
  expect(output).toContain("\u001b[32m+    if amount > order.paid * 2:");
  expect([box.read("pay.py"), json(box, "locks", "review").proposals]).toEqual([WEAKENED, []]);
  commit(box);
  expect(box.git("log", "-1", "--format=%B")).toMatch(/Vibelock-Unlock: \w{8} applied in review/);
  expect(writes(box, PAY)).toBe(false);
});

test("a stale proposal keeps later work, or is not applied", async () => {
  const box = project();
  writes(box, WEAKENED);
  box.write({ "pay.py": PAY.replace("order.paid", "order.total") });
  const [{ id, state }] = json(box, "locks", "review").proposals;
  expect([state, await atTerminal(box, ["locks", "review", "--apply", id])]).toEqual([
    "conflicting",
    { status: 2, output: expect.stringContaining("stale") },
  ]);
  box.write({ "pay.py": ELSEWHERE });
  expect((await atTerminal(box, ["locks", "review", "--apply", id])).output).toContain("Stale");
  expect(box.read("pay.py")).toBe(ELSEWHERE.replace("order.paid", "order.paid * 2"));
});

test("parallel calls each get their own file back, and lose nothing", async () => {
  const names = Array.from({ length: 8 }, (_, n) => `pay${n}.py`);
  const box = project(Object.fromEntries(names.map((name) => [name, PAY])));
  const hook = (payload: object) =>
    new Promise((done) =>
      exec(COMMANDS["claude-code"](box), { cwd: box.root, env: box.env }, (_error, stdout) => done(stdout)).stdin.end(
        JSON.stringify(payload),
      ),
    );
  const replies = await Promise.all(
    names.map(async (name) => {
      const call = claudeCall(box, "Bash", { command: "./script" }, { session_id: name });
      await hook(call);
      fs.writeFileSync(box.path(name), WEAKENED);
      return hook({ ...call, hook_event_name: "PostToolUse" });
    }),
  );
  expect(names.map((name) => box.read(name))).toEqual(names.map(() => PAY));
  expect(replies).toEqual(names.map(() => expect.stringContaining("vibelock undid")));
  expect(
    json(box, "locks", "review")
      .proposals.flatMap(({ files }) => files)
      .sort(),
  ).toEqual(names);
});
