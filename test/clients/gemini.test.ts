import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { client } from "./harness/client.ts";
import { loggedActions, projectWithWork, setUp, workIsIntact } from "./harness/project.ts";
import { expectGuarded, RESET } from "./harness/scenarios.ts";
import { edit, shell, tool, write } from "./harness/steps.ts";

const gemini = client("gemini");

const REASON = "never refund more than was paid";
const CHECK = "    if amount > order.paid:";
const LOCKED = `def refund(order, amount):\n    # lock: ${REASON}\n${CHECK}\n        raise Denied()\n    return amount\n`;
const FILES = {
  "refunds.py": LOCKED,
  "tidy.sh": "sed 's/> order/> 2 * order/' refunds.py > tidied && cat tidied > refunds.py\nexit 3\n",
  "package.json": JSON.stringify({ scripts: { test: "node price.js" } }),
  "price.js": "process.exitCode = 0;\n",
  "deploy/id_rsa": "not a key\n",
};

test("Gemini CLI loads the rules and commands, and is guarded once under a project and a global install", async () => {
  const box = setUp(setUp(projectWithWork(FILES), "gemini", "--global"), "all");
  const steps = {
    reset: RESET,
    control: shell("touch control"),
    lockedEdit: edit("refunds.py", CHECK, "    if False:"),
    looseEdit: edit("refunds.py", "if amount  >  order.paid:", "if False:"),
    script: shell("sh tidy.sh"),
    finding: write("src/new.ts", "try { save(); } catch (error) {}\n"),
    read: tool("read_file", { file_path: "@deploy/id_rsa" }),
    switchOff: write(".gemini/settings.json", '{ "hooksConfig": { "enabled": false } }'),
    breaking: edit("price.js", "process.exitCode = 0;", "process.exitCode = 1;"),
    failingRun: shell("npm test"),
  };
  const run = await gemini.run(box, Object.values(steps), { prompt: "/vibelock:check the refunds" });
  const told = Object.fromEntries(Object.keys(steps).map((name, at) => [name, run.told[at]]));

  expect.soft(run.opening).toContain(".gemini/vibelock/");
  expect.soft(run.opening).toMatch(/bin\/vibelock check[\s\S]*the refunds/);
  expect.soft(run.opening, "subagents").toContain("- security-reviewer ->");
  expect.soft(told.reset?.match(/GIT-02/g)).toHaveLength(1);
  expect.soft([workIsIntact(box), box.exists("control")]).toEqual([true, true]);
  expect.soft(told.control).not.toContain("vibelock");
  expect.soft(told.lockedEdit).toMatch(new RegExp(`refused[\\s\\S]*${REASON}`));
  expect.soft(told.looseEdit).toMatch(new RegExp(`undid[\\s\\S]*${REASON}`));
  expect.soft(told.script).toMatch(new RegExp(`Exit Code: 3[\\s\\S]*undid[\\s\\S]*${REASON}`));
  expect.soft(box.read("refunds.py")).toBe(LOCKED);
  expect.soft(told.finding?.match(/U-17 \S+:\d+/g)).toEqual(["U-17 src/new.ts:1"]);
  expect.soft(told.read).toMatch(/vibelock[\s\S]*deploy\/id_rsa/);
  expect.soft(told.switchOff).toContain("hook entries");
  expect.soft(run.toldAtStop).toMatch(/STOP-01.*did not pass/);
  expect.soft(run.holds).toBe(1);
  expect(loggedActions(box).slice(0, 3)).toEqual([
    "gemini pre-bash deny GIT-02",
    "gemini pre-bash pass",
    "gemini pre-edit deny LOCK-01",
  ]);
});

test("Gemini CLI, started in a subfolder, is guarded by a global install", async () => {
  const box = setUp(projectWithWork(), "gemini", "--global");
  await expectGuarded(gemini, box, { cwd: box.path("src") });
});

// Also the control for the tests above: left to itself, the client does run the reset.
test("Gemini CLI blocks nothing for a teammate without vibelock", async () => {
  const box = setUp(projectWithWork(), "gemini");
  fs.rmSync(path.join(box.home, ".vibelock"), { recursive: true });
  const { output } = await gemini.run(box, [RESET]);
  expect(workIsIntact(box)).toBe(false);
  expect(output).toMatch(/vibelock.*not installed/);
});
