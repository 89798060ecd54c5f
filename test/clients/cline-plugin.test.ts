import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT } from "../support/cli.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { client } from "./harness/client.ts";
import { shell } from "./harness/steps.ts";

const cline = client("cline");

/** The plugin alone, with a shell script in place of vibelock's launcher. */
function withLauncher(script: string) {
  const box = scratch({
    ".cline/plugins/vibelock.js": fs.readFileSync(path.join(CHECKOUT, "hooks/cline-plugin.js")),
    "package.json": '{ "type": "commonjs" }',
    "src/a.ts": "",
  });
  box.env.VIBELOCK_HOME = path.join(box.base, "other home");
  writeFiles(box.env.VIBELOCK_HOME, { "bin/vibelock-hook": `#!/bin/sh\n${script}\n` });
  fs.chmodSync(path.join(box.env.VIBELOCK_HOME, "bin/vibelock-hook"), 0o755);
  return box;
}

test("hands the call to the launcher where the agent works, and skips it on a cancel", async () => {
  const box = withLauncher(`cat > "$1.json"; echo '{"cancel":true,"errorMessage":"not today"}'`);
  const run = await cline.run(box, [shell("touch made")], { cwd: box.path("src") });

  expect(run.told[0]).toContain("not today");
  expect(box.exists("src/made")).toBe(false);
  expect(JSON.parse(box.read("src/cline-plugin.json"))).toEqual({
    hookName: "tool_call",
    taskId: expect.stringMatching(/^conv_/),
    workspaceRoots: [box.root],
    tool_call: { id: expect.stringMatching(/^call_/), name: "run_commands", input: { commands: ["touch made"] } },
    preToolUse: { toolName: "run_commands", parameters: {} },
  });
});

test("a launcher that crashes, babbles or hangs blocks nothing, and the user is told once", async () => {
  const box = withLauncher("case $(cat) in *crashes*) exit 3;; *babbles*) echo oops;; *) exec sleep 20;; esac");
  const failures = ["crashes", "babbles", "hangs"];
  const run = await cline.run(
    box,
    failures.map((name) => shell(`touch ${name}`)),
  );

  expect(failures.filter(box.exists)).toEqual(failures);
  expect(run.output.match(/vibelock.*/g)).toEqual([expect.stringContaining("its hook failed (exit 3)")]);
  expect(run.told.map((text) => text.includes("vibelock did not check"))).toEqual([true, false, false]);
});
