import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { projectAt } from "../../../src/config/project.ts";
import type { AgentJob } from "../../../src/workflows/agent/client.ts";
import { propose, startCycle } from "../../../src/workflows/optimize/init.ts";
import { limitReached, unused } from "../../../src/workflows/optimize/limits.ts";
import { runCycle } from "../../../src/workflows/optimize/run.ts";
import { runnerFor } from "../../../src/workflows/optimize/runner.ts";
import { type Overrides, readSettings } from "../../../src/workflows/optimize/settings.ts";
import { readState, saveState } from "../../../src/workflows/optimize/state.ts";
import { scanAll } from "../../../src/workflows/optimize/triage.ts";
import { objectionTo } from "../../../src/workflows/optimize/verify.ts";
import { type Files, scratch, writeFiles } from "../../support/scratch.ts";
import { broken, mended, sample, swallowing } from "./sample.ts";

type Turn = (job: AgentJob) => unknown;
const turns = vi.hoisted((): Turn[] => []);

vi.mock("../../../src/workflows/agent/run.ts", () => ({
  guardedAgent: async () => ({ name: "claude-code", program: "none" }),
  runAgent: async (_: unknown, job: AgentJob) => ({
    outcome: "done",
    text: "Done.",
    costUsd: 1,
    ...Object(turns.shift()?.(job)),
  }),
}));

const read = (file: string) => fs.readFileSync(file, "utf8");

async function started(files: Files) {
  const box = scratch(files).enter();
  vi.stubEnv("AUTO_RUN_AGENT_DIR", undefined);
  const runner = runnerFor(projectAt(box.root), undefined);
  await startCycle(runner, await propose(runner, {}), { cooldown_duration: "0s" });
  const run = async (script: Turn[], overrides: Overrides = {}) => {
    turns.splice(0, Infinity, ...script);
    await runCycle(runner, overrides, () => undefined);
    expect(turns).toEqual([]);
    return readState(runner);
  };
  const git = (...args: string[]) =>
    execFileSync("git", args, { cwd: runner.workspace, encoding: "utf8", stdio: "pipe" });
  return { box, runner, run, git };
}

test("a cycle commits, rolls back, keeps hand edits, and leaves the checkout alone", async () => {
  const { box, runner, run, git } = await started(sample("a", "b"));
  box.write({ "src/a.js": "work in progress\n" });
  const state = await run([
    ({ folder }) => {
      writeFiles(folder, { "src/a.js": mended("a") });
      git("switch", "-qc", "astray");
      git("commit", "-qam", "by the agent");
      fs.appendFileSync(runner.tasks, "A remark.\n- [ ] Add NOTES.md\n");
    },
    ({ folder }) => {
      writeFiles(folder, { "src/b.js": broken("b"), "stray.txt": "" });
      writeFiles(folder, { "node_modules/same/index.js": "process.exit(0);\n" });
    },
    ({ folder }) => writeFiles(folder, { "NOTES.md": "Notes\n" }),
  ]);

  expect(git("log", "--format=%s")).toBe("Add NOTES.md\nfix: resolve U-17 in src/a.js\nstart\n");
  expect(git("status", "--porcelain")).toBe("");
  expect(read(runner.tasks)).toMatch(
    /\[x\] U-17 `src\/a.js`.*\n- DEFER U-17 .*Reason: `node.* fails.*\nA remark.\n- \[x\] Add/,
  );
  expect(read(path.join(runner.logs, "round-2.patch"))).toContain("other");
  expect(read(runner.lessons)).toContain("Did not work: U-17 `src/b.js`");
  expect(state.finish).toMatchObject({ ok: true, commits: 2, bump: { from: "1.2.3", to: "1.2.4" } });
  expect(box.git("status", "--porcelain", "--branch")).toBe("## main\n M src/a.js\n");
  expect(box.read("node_modules/same/index.js")).toContain("value");
  expect(box.git("worktree", "list")).toContain("locked");

  box.git("restore", ".");
  await startCycle(runner, await propose(runner, {}), {});
  expect(readState(runner)).toMatchObject({ cycle: 2, dimension: "architecture" });
  expect(read(runner.tasks)).toContain("A remark.");
});

test("a deferred task is retried after the finish, without caches or files that only the checkout ignores", async () => {
  const { box, runner, run, git } = await started(sample("a"));
  expect((await run([() => undefined])).finish).toMatchObject({ commits: 0 });
  box.write({ "local/.gitignore": "settings.json\n", "local/settings.json": "{}\n" });
  fs.writeFileSync(runner.tasks, read(runner.tasks).replace("- DEFER", "- FIX"));
  const caches = { "src/__pycache__/a.pyc": "", "target/CACHEDIR.TAG": "", "target/debug/app": "" };
  const state = await run([({ folder }) => writeFiles(folder, { "src/a.js": mended("a"), ...caches })]);
  expect(state.finish).toMatchObject({ ok: true, commits: 1 });
  expect(git("show", "--name-only", "--format=")).toBe("src/a.js\n");
  expect(read(runner.lessons)).toMatch(/after round 2\n\n- 1 commit.*\n- The next/);
});

test("a fix that only hides its finding is refused", async () => {
  const box = scratch(sample("a", "b")).enter();
  const before = await scanAll(box.root);
  const task = { title: "U-17 `src/a.js` line 4: swallowed", details: "" };
  const cheats: [Files, RegExp][] = [
    [{ "src/a.js": swallowing("a").replace("  } catch", "    // vibelock:ignore U-17 fine\n  } catch") }, /RISK-03/],
    [{ "src/a.js": `// Reads.\n${swallowing("a")}` }, /still there/],
    [{ "src/a.js": `// @generated\n${swallowing("a")}` }, /no longer read/],
    [{ "vibelock.yaml": "rules:\n  U-17: off\n" }, /vibelock.yaml/],
    [{ "src/a.js": mended("a"), "package.json": '{ "dependencies": { "same": "1" } }' }, /RISK-02/],
    [
      { "src/a.js": mended("a"), "test/all.test.js": box.read("test/all.test.js").replace(/ +assert\.equal.*\n/, "") },
      /W-12/,
    ],
  ];
  for (const [files, objection] of cheats) {
    box.write(files);
    expect(
      (await objectionTo({ folder: box.root, base: "HEAD", task, files: Object.keys(files), before })) ?? "accepted",
      String(objection),
    ).toMatch(objection);
    box.git("restore", ".");
  }
});

test("a crash leaves its task open, a hang or no change defers it, and three such rounds stop the run", async () => {
  const { run } = await started(sample("a", "b", "c", "d"));
  const state = await run([() => ({ outcome: "failed" }), () => ({ outcome: "timeout" }), () => undefined]);
  expect(state.history.map(({ outcome }) => outcome)).toEqual(["open", "deferred", "deferred"]);
  expect(state).toMatchObject({ run: { stopped: "consecutive_no_progress", costUsd: 3 } });
  expect(state.finish).toBeUndefined();
});

test("a run that was killed just after its commit does the task no second time", async () => {
  const { runner, run, git } = await started(sample("a"));
  const state = readState(runner);
  const task = { title: "U-17 `src/a.js`", details: "" };
  saveState(runner, { ...state, pending: { round: 1, task, base: state.base, startedAt: 0, isVerified: true } });
  writeFiles(runner.workspace, { "src/a.js": mended("a") });
  git("commit", "-qam", "fix");

  expect((await run([])).finish).toMatchObject({ commits: 1 });
  expect(read(runner.done).match(/committed/g)).toHaveLength(1);
});

test("failing tests, and a person's changes in the workspace, are reported before any agent runs", async () => {
  const { runner, run } = await started({ ...sample("a"), "test/all.test.js": "process.exit(1);\n" });
  await expect(run([])).rejects.toThrow(/Before any change, `node test\/all.test.js` fails/);
  writeFiles(runner.workspace, { "mine.txt": "" });
  await expect(run([])).rejects.toThrow("uncommitted changes: mine.txt");
  expect(readState(runner).rounds).toBe(0);
});

test.each([
  [{ iterations: 50 }, {}, "max_iterations"],
  [{ elapsedMs: 6 * 3_600_000 }, {}, "max_duration"],
  [{ costUsd: 2 }, { max_cost_usd: 2 }, "max_cost_usd"],
  [{ isCostUnknown: true }, { max_cost_usd: 2 }, "cost_unknown"],
  [{ iterations: 49, costUsd: 99, isCostUnknown: true, noProgress: 2 }, {}, undefined],
])("having used %j with %j, the stop is %s", (usage, overrides, stop) => {
  expect(limitReached({ ...unused(), ...usage }, readSettings("", overrides))).toBe(stop);
});
