import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { projectFor } from "../../src/config/project.ts";
import { CLIENTS, findAgent } from "../../src/workflows/agent/find.ts";
import { lendSettings, requireCommittedSettings } from "../../src/workflows/agent/worktree.ts";
import { resolveCommand } from "../../src/workflows/blueprints/commands.ts";
import { blueprintsIn, readBlueprint } from "../../src/workflows/blueprints/library.ts";
import { parseBlueprint } from "../../src/workflows/blueprints/parse.ts";
import { runBlueprint } from "../../src/workflows/blueprints/run.ts";
import { type Scratch, scratch, writeFiles } from "../support/scratch.ts";

const step = (id: string, command: string, more = {}) => ({ id, type: "deterministic", command, ...more });
const agent = (more = {}) => ({ id: "fix", type: "agent", prompt: "Mend it.", ...more });
const parse = (text: string) => parseBlueprint({ file: "b.json", text }, "b");
/** One node a line, from line 2. */
const textOf = (nodes: object[]) => `{"nodes": [\n${nodes.map((node) => JSON.stringify(node)).join(",\n")}\n]}`;

async function settingOf(box: Scratch) {
  const project = projectFor(box.enter().root);
  return { project, config: (await loadConfig(project)).config, judge: async () => [] };
}

/** With `PATH` empty, no agent of this machine can be found. */
async function runBare(box: Scratch, nodes: object[], agent?: string) {
  const setting = await settingOf(box);
  vi.stubEnv("PATH", box.home);
  return runBlueprint(parse(textOf(nodes)), { ...setting, agent });
}

describe("the format", () => {
  test.for<[object, string]>([
    [step("a", "x"), 'Two nodes have the id "a"'],
    [step("b", ""), 'A node needs "command"'],
    [step("b", "x", { type: "shell" }), '"type" cannot be "shell"'],
    [step("b", "x", { onfail: "warn" }), 'Did you mean "on_fail"'],
    [step("b", "x", { on_fail: "retry" }), '"on_fail" cannot be "retry"'],
    [step("b", "x", { timeout: "soon" }), "number of seconds"],
    [step("b", "auto:tests"), 'Did you mean "auto:test"'],
    [agent({ condition: "process.exit(1)" }), "Unknown condition"],
    [agent({ condition: "fix.failed" }), "no earlier node"],
    [agent({ condition: "(a.failed" }), 'lacks a ")"'],
    [agent({ condition: "a.failed and" }), "ends too early"],
    [agent({ condition: "a.failed & a.ran" }), 'unexpected "&"'],
    [agent({ condition: "if the guards found problems" }), 'Write a test, such as "a.failed"'],
    [agent({ condition: "build failed" }), "no earlier node"],
    [step("b", "x", { type: null }), '"type": deterministic or agent'],
  ])("%j is an error with its line", ([node, cause]) => {
    const read = () => parse(textOf([step("a", "x"), node]));
    expect(read).toThrow(/^b\.json:3: /);
    expect(read).toThrow(cause);
  });

  test.for([
    ["", "b.json:1: The file is empty"],
    ['{\n"nodes": [\n{"id" "a"}]}', "b.json:3: This is not valid JSON"],
    ["[]", "must be an object"],
    ['{"nodes": []}', "at least one node"],
    ['{"version": 2, "steps": []}', "only version 1"],
  ])("%j is an error", ([text = "", cause]) => expect(() => parse(text)).toThrow(cause));

  test("a timeout may be text, and a keyword in capitals", () => {
    const nodes = [step("a", "x", { timeout: "5m", on_fail: "WARN" }), step("b", "x", { timeout: "20" })];
    expect(parse(textOf(nodes)).nodes).toMatchObject([{ timeout: 300, onFail: "warn" }, { timeout: 20 }]);
  });

  test("the built-in ones open, and a project's own replaces one", () => {
    const own = Buffer.from(`\uFEFF${textOf([step("a", "auto")])}`, "utf16le");
    const { root } = scratch({ ".vibelock/blueprints/pre-commit.json": own }, { git: false });
    const [first, second] = blueprintsIn(root).map((entry) => readBlueprint(root, entry));
    expect(first?.nodes).toMatchObject([{ timeout: 30, onFail: "abort" }]);
    expect(second?.name).toBe("standard-edit");
  });
});

describe("a run", () => {
  test("goes on after a warning, and stops at an abort", async () => {
    const nodes = [
      step("a", "echo why; exit 3", { on_fail: "warn" }),
      step("b", "mcp:tool"),
      step("c", "while :; do :; done", { timeout: 0.05 }),
      step("d", "true"),
    ];
    const { results, abortedBy } = await runBare(scratch({}, { git: false }), nodes);
    expect(results.map(({ status }) => status)).toEqual(["failed", "skipped", "timed-out", "not-run"]);
    expect([results[0]?.output, results[0]?.exitCode, abortedBy?.id]).toEqual(["why", 3, "c"]);
  });

  test("follows conditions", async () => {
    const box = scratch({ "old.md": "" });
    box.write({ "src/deep/new file.ts": "" });
    const expected = {
      "previous.failed": true,
      "a.passed or not a.ran": false,
      "a.passed and a.ran or any.failed": true,
      "a.passed and (a.ran or always)": false,
      "all.passed": false,
      "!a.passed&&(a.skipped || a.ran)": true,
      "a failed AND NOT a_passed": true,
      "changed(*.ts) and changed('src/')": true,
      "changed(*.md)": false,
      "exists(old.md) and not exists(gone)": true,
    };
    const nodes = Object.keys(expected).map((condition, at) => step(`n${at}`, "true", { condition }));
    const blueprint = parse(textOf([step("a", "false", { on_fail: "warn" }), ...nodes]));
    const { results } = await runBlueprint(blueprint, await settingOf(box));
    expect(results.slice(1).map(({ status }) => status === "passed")).toEqual(Object.values(expected));
  });

  test("a missing agent stops it before a command that could change anything", async () => {
    const box = scratch({}, { git: false });
    const nodes = [step("a", ": > made"), agent({ condition: "a.failed" })];
    await expect(runBare(box, nodes)).rejects.toThrow(/b\.json:3: .*neither `claude` nor `codex` is on PATH/);
    expect(box.exists("made")).toBe(false);
    expect((await runBare(box, nodes, "none")).results[0]?.status).toBe("passed");
  });

  test("no agent is needed while the checks pass", async () => {
    const run = await runBare(scratch({}, { git: false }), [step("a", "auto"), agent({ condition: "any.failed" })]);
    expect(run.error).toBeUndefined();
  });

  test("an agent that the hooks would not guard is not started", async () => {
    const box = scratch({}, { git: false });
    fs.writeFileSync(path.join(box.home, "codex"), "#!/bin/sh\n: > started\n", { mode: 0o755 });
    await expect(runBare(box, [agent()])).rejects.toThrow("Run vibelock setup --agent codex");
    expect(box.exists("started")).toBe(false);
    expect(() => findAgent("cursor")).toThrow("Unknown agent");
  });

  test.for([
    ["Cargo.toml", /^cargo check/],
    ["tsconfig.json", /^tsc --noEmit/],
    ["go.mod", /^go vet/],
  ] as const)("auto knows %s", async ([file, line]) => {
    const { project, config } = await settingOf(scratch({ [file]: "" }, { git: false }));
    expect(resolveCommand("auto", project, config).line).toMatch(line);
  });
});

test("a worktree borrows the settings that it lacks, but not changes to tracked ones", () => {
  const box = scratch({ ".codex/config.toml": "" }).enter();
  const folder = path.join(box.base, "worktree");
  writeFiles(folder, { ".codex/config.toml": "" });
  box.write({ ".codex/rules/own.rules": "rule", ".codex/config.toml": "# changed" });
  const takeBack = lendSettings(CLIENTS.codex, box.root, folder);
  expect(box.read("../worktree/.codex/rules/own.rules")).toBe("rule");
  takeBack();
  expect(fs.readdirSync(path.join(folder, ".codex"))).toEqual(["config.toml"]);
  expect(() => requireCommittedSettings(CLIENTS.codex, box.root, folder)).toThrow("Commit them first");
});
