import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { PRELOAD } from "../faults/support.ts";
import { vibelock } from "../support/cli.ts";
import { claudeCall, installed, runHook } from "../support/hooks.ts";
import { type Scratch, scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { PAY, WEAKEN, WEAKENED } from "../watch/sample.ts";

const SETUP = ["--agent", "claude-code"];
const killedOn = (calls: string, at = 1) => ({
  env: { NODE_OPTIONS: `--require ${JSON.stringify(PRELOAD)}`, KILL_ON: calls, KILL_AT: String(at) },
});
const temporaries = (box: Scratch) => Object.keys(treeOf(box.root)).filter((file) => file.endsWith("-tmp"));
const reset = (box: Scratch) => claudeCall(box, "Bash", { command: "git reset --hard" });
const stateFiles = (box: Scratch, pattern: RegExp) =>
  fs
    .readdirSync(path.join(box.home, ".vibelock"), { recursive: true, encoding: "utf8" })
    .filter((file) => pattern.test(file))
    .map((file) => path.join(box.home, ".vibelock", file));

test("setup and a restore recover from SIGKILL", () => {
  const box = scratch({ "pay.py": PAY });
  box.write({ ".clinerules": "Our only copy.\n" });
  const setup = ["setup", "--agent", "claude-code,cline"];
  expect(vibelock(box, setup, killedOn("^renameSync .*default-rules.md$")).status).toBe(null);
  expect(vibelock(box, setup).status).toBe(0);
  expect([box.read(".clinerules/default-rules.md"), temporaries(box)]).toEqual(["Our only copy.\n", []]);

  const call = claudeCall(box, "Bash", { command: WEAKEN });
  runHook(box, "claude-code", call);
  box.write({ "pay.py": WEAKENED });
  runHook(box, "claude-code", { ...call, hook_event_name: "PostToolUse" }, killedOn("^renameSync .*pay.py$"));
  expect([box.read("pay.py"), temporaries(box).length]).toEqual([WEAKENED, 1]);
  const { reply } = runHook(box, "claude-code", claudeCall(box, "Bash", { command: "ls" }));
  expect(reply.hookSpecificOutput.permissionDecision).toBeUndefined();
  expect(reply.hookSpecificOutput.additionalContext).toContain("LOCK-");
  expect([box.read("pay.py"), temporaries(box)]).toEqual([PAY, []]);
});

test("damaged code and scan caches change no result", () => {
  const box = installed({ "a.js": "export function f() {\n  debugger;\n}\n" }, SETUP);
  const results = () => [runHook(box, "claude-code", reset(box)), vibelock(box, ["check", "--json"])];
  const sound = results();
  for (const file of stateFiles(box, /\.cache$/)) {
    const bytes = fs.readFileSync(file);
    fs.writeFileSync(file, bytes.fill(0xa5, 1024, Math.min(8192, bytes.length)));
  }
  for (const file of stateFiles(box, /scan\.json$/))
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replaceAll('"line":2', '"line":3'));
  expect(results()).toEqual(sound);
});
