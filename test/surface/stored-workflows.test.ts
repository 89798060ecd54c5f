// A failure here is a BREAK: users have these files. Mend the reader, and never the fixture.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { fixtureFolder } from "../../scripts/surface/fixtures.ts";
import { loadConfig } from "../../src/config/load.ts";
import { readContract } from "../../src/contract/store.ts";
import { loggedProjects } from "../../src/events/projects.ts";
import { keyOf, readObservations } from "../../src/gate/evidence/store.ts";
import { unschedule } from "../../src/gc/schedule/schedule.ts";
import { instanceName } from "../../src/metrics/instance.ts";
import { resolveScope } from "../../src/setup/scope.ts";
import { findBlueprint, readBlueprint } from "../../src/workflows/blueprints/library.ts";
import { standingOf } from "../../src/workflows/exec-plan/status.ts";
import { plansInHand } from "../../src/workflows/exec-plan/store.ts";
import { runnerFor } from "../../src/workflows/optimize/runner.ts";
import { readSettings } from "../../src/workflows/optimize/settings.ts";
import { readState } from "../../src/workflows/optimize/state.ts";
import { loadTasks, targetOf } from "../../src/workflows/optimize/tasks.ts";
import { onlyPrograms } from "../workflows/optimize/programs.ts";
import { restored } from "./support.ts";

/** The first release had none of these formats. */
const LATER = fs.readdirSync(fixtureFolder("")).filter((name) => name !== "first-release");

describe.each(LATER)("the fixture %s", (name) => {
  test("the gate's settings", async () => {
    expect((await loadConfig(restored(name).project)).config.gate).toMatchObject({
      allowedPaths: ["src"],
      violationSeverity: "warning",
      violationBudget: 1,
      maxFiles: 9,
      maxFolders: 2,
      breadthMultiplier: 3,
      requiredCommands: ["make"],
      protectedAreas: ["db"],
      sensitivePaths: ["infra"],
      weights: { scope: 1, validation: 2, consistency: 3, continuity: 4, performance: 5, risk: 6 },
    });
  });

  test("a contract, and the evidence for it", () => {
    const { project } = restored(name);
    expect(readContract(project)).toMatchObject({
      task: "Add refunds",
      allow: ["src/pay.js"],
      intended: ["src/pay.js"],
      require: ["sh test/run.sh"],
      risk: "high",
      interfaces: ["pay"],
      notes: "Reviewed.",
      opened: { branch: "main" },
    });
    const tested = expect.arrayContaining([["src/pay.js", expect.any(String)]]);
    expect(readObservations(project)).toMatchObject([
      { command: keyOf("exit 3"), passed: false, tested },
      { command: keyOf("sh test/run.sh"), passed: true, tested },
    ]);
  });

  test("a weekly job can be removed", () => {
    const box = restored(name);
    onlyPrograms(box, { crontab: 'if [ "$1" = -l ]; then cat "$HOME/crontab"; else cat >"$HOME/crontab"; fi' }).enter();
    expect(unschedule(resolveScope({ project: box.root }))).toMatchObject({ scheduler: "cron", places: ["crontab"] });
    expect(fs.readFileSync(path.join(box.home, "crontab"), "utf8")).toBe("");
  });

  test("the names of the machine and of a log's project", () => {
    const { project } = restored(name);
    expect(instanceName()).toMatch(/^laptop-[\da-f]{8}$/);
    expect(loggedProjects(project.stateDir)).toMatchObject([{ name: "shop" }]);
  });

  test("an exec plan", () => {
    expect(plansInHand(restored(name).project).map(standingOf)).toMatchObject([
      {
        title: "Add refunds",
        status: "active",
        purpose: "Buyers get money back.",
        steps: [{ text: "Model", done: true }, { text: "API", done: false }, { id: "V1" }, { id: "V2" }],
        next: { text: "API" },
        hint: "Start at the route.",
        journal: [expect.stringContaining("Done: Model"), expect.stringContaining("Cents only.")],
      },
    ]);
  });

  test("a blueprint", () => {
    const { root } = restored(name);
    expect(readBlueprint(root, findBlueprint(root, "mend"))).toMatchObject({
      description: "Runs the tests, and mends them.",
      trigger: "before a release",
      nodes: [
        {
          id: "tests",
          name: "Tests",
          type: "deterministic",
          command: "echo red; exit 3",
          timeout: 300,
          onFail: "warn",
        },
        { id: "fix", type: "agent", prompt: "Fix the tests.", timeout: 300, condition: expect.anything() },
        { id: "again", command: "exit 1", timeout: 30, onFail: "abort" },
      ],
    });
  });

  test("the optimize runner's state, settings and tasks", () => {
    const runner = runnerFor(restored(name).project, undefined);
    expect(readState(runner)).toEqual(JSON.parse(fs.readFileSync(runner.state, "utf8")));
    expect(readState(runner)).toMatchObject({ cycle: 1, history: [{ outcome: "committed" }], finish: { ok: true } });
    expect(readSettings(runner.config, {})).toMatchObject({
      max_cost_usd: 2.5,
      cooldown_duration: "0s",
      max_duration: "6h",
    });
    const { tasks, warnings } = loadTasks(runner.tasks);
    expect(warnings).toEqual([]);
    expect(tasks.map((task) => [task.standing, targetOf(task)])).toEqual([
      ["DONE", { rule: "U-17", file: "src/load.js" }],
    ]);
    for (const file of [runner.context, runner.done, runner.lessons]) expect(fs.existsSync(file), file).toBe(true);
  });
});
