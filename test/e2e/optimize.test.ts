import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { type Scratch, scratch, writeFiles } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { onlyPrograms } from "../workflows/optimize/programs.ts";
import { sample } from "../workflows/optimize/sample.ts";

const RUNNER = "project-runner";

function expectRefused(box: Scratch, args: string[], cause: RegExp) {
  const snapshot = () => [treeOf(box.root), treeOf(box.home, [".vibelock"])];
  const before = snapshot();
  const { status, stderr } = vibelock(box, ["optimize", ...args]);
  expect(stderr).toMatch(cause);
  expect(status).toBe(2);
  expect(snapshot()).toEqual(before);
}

test("a missing agent, a dirty tree and a malformed list are named, and the orchestrator gets the folder", () => {
  const box = onlyPrograms(scratch(sample("a")), { orchestrator: 'echo "got $*"' });
  expectRefused(box, ["run", "--yes"], /neither `claude` nor `codex` is on PATH/);
  box.write({ "new.txt": "" });
  expectRefused(box, ["init", "--yes"], /uncommitted changes: new.txt/);
  box.commit();
  vibelock(box, ["optimize", "init", "--yes", "--max-cost", "2.5"]);

  box.env.AUTO_RUN_AGENT_DIR = box.env.PATH;
  const { stdout, stderr } = vibelock(box, ["optimize", "run", "--json", "--max-iterations", "7"]);
  expect(stderr).toContain(
    `got --dir ${path.join(box.home, RUNNER)} --max-iterations 7 --max-cost 2.5 --max-duration 6h`,
  );
  expect(JSON.parse(stdout)).toMatchObject({ schema: 1, state: "stopped", run: { stopped: "handed_over" } });

  writeFiles(box.home, { [`${RUNNER}/memory/TASKS.md`]: "- [ ] one\n- [] two\n" });
  expectRefused(box, ["run"], /TASKS.md:2: /);
  writeFiles(box.home, { [`${RUNNER}/config.yaml`]: "max_iterations: many\n" });
  expectRefused(box, ["run"], /config.yaml: max_iterations: expected a whole number/);
});

test("a stand-in agent is held to the cost limit, and a second run is refused meanwhile", () => {
  const result = '{"type":"result","subtype":"success","result":"No.","total_cost_usd":3}';
  const second = '"$HOME/.vibelock/bin/vibelock" optimize run --project "$PROJECT" 2> "$HOME/second"';
  const box = onlyPrograms(scratch(sample("a", "b")), { claude: `${second}; echo '${result}'` });
  vibelock(box, ["setup", "--agent", "claude-code"]);
  box.commit();
  const { stdout } = vibelock(box, ["optimize", "run", "--yes", "--json", "--max-cost", "2"], {
    env: { PROJECT: box.root },
  });

  expect(JSON.parse(stdout).run).toMatchObject({ iterations: 1, costUsd: 3, stopped: "max_cost_usd" });
  expect(fs.readFileSync(path.join(box.home, "second"), "utf8")).toContain("already running");
});
