import fs from "node:fs";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { promptPlaces } from "../../src/prompts/install.ts";
import { loadPrompts } from "../../src/prompts/source.ts";
import { planSetup } from "../../src/setup/plan.ts";
import { readRecord, writeRecord } from "../../src/setup/record.ts";
import { resolveScope, userScope } from "../../src/setup/scope.ts";
import { applyPlan } from "../../src/setup/set-up.ts";
import { ALL, cleanIn, setUpIn } from "../setup/in-process.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

const { commands, subagents } = loadPrompts();
const CHECK = ".claude/commands/vibelock/check.md";

test("there are eleven commands and four aliases, and each one that a text names exists", () => {
  const names = commands.map(({ group, name }) => `/${group}:${name}`);
  expect(names).toHaveLength(15);
  const mentioned = [...commands, ...subagents].flatMap(({ body }) => body.match(/\/(vibelock|vl):[\w-]+/g) ?? []);
  expect(names).toEqual(expect.arrayContaining(mentioned));
});

test("each subagent has a method and an output, and only those that edit use the middle model", () => {
  expect(subagents).toHaveLength(16);
  for (const { name, body, tools, model } of subagents) {
    expect(body, name).toMatch(/^## Method$.*^## Output$/ms);
    expect(model, name).toBe(tools.includes("Edit") ? "sonnet" : "opus");
    if (body.includes("`vibelock ")) expect(tools, name).toContain("Bash");
  }
});

test("every installed file parses, calls the launcher, and holds no path of this machine", () => {
  const box = scratch().enter();
  setUpIn(box.root, { agents: ["cursor"] });
  expect(box.exists(".cursor/agents/planner.md")).toBe(true);
  const { record } = setUpIn(box.root);
  expect(box.exists(".cursor/agents")).toBe(false);

  for (const file of record.prompts) {
    const text = fs.readFileSync(file, "utf8");
    const fields = file.endsWith(".toml") ? parseToml(text) : parse(text.split("---\n")[1]);
    expect(fields.description, file).toBeTypeOf("string");
    expect(text, file).not.toMatch(/`vibelock [a-z]|\{\{|\$ARGUMENTS|\$\d|\s!`/);
    expect(text, file).not.toContain(box.base);
  }
  expect(box.read(".codex/skills/vibelock-exec-plan/SKILL.md")).toContain("## Execution Journal");
});

test.each(["project", "global"])("in a %s install, the user's files of the same names outlast it", (kind) => {
  const box = scratch().enter();
  const scope = kind === "global" ? userScope() : resolveScope({ project: box.root });
  const theirs = promptPlaces(scope).filter((_file, index) => index % 3 === 0);
  writeFiles(scope.root, Object.fromEntries(theirs.map((file) => [file.slice(scope.root.length + 1), "Mine\n"])));
  const before = treeOf(scope.root, [".git", ".vibelock"]);

  const plan = planSetup(scope, { agents: ALL });
  applyPlan(plan);
  expect(plan.record.prompts.length).toBeGreaterThan(70);
  for (const file of theirs) expect(fs.readFileSync(file, "utf8")).toBe("Mine\n");
  applyPlan(planSetup(scope, { clean: true }));
  expect(treeOf(scope.root, [".git", ".vibelock"])).toEqual(before);
});

test("clean needs no record, and leaves only a command that the user edited", () => {
  const box = scratch().enter();
  setUpIn(box.root);
  box.write({ [CHECK]: `${box.read(CHECK)}Also run our linter.\n` });
  fs.rmSync(`${box.home}/.vibelock`, { recursive: true });

  expect(cleanIn(box.root).kept).toEqual([box.path(CHECK)]);
  const left = Object.entries(treeOf(box.root, [".git"])).filter(([, entry]) => entry !== "folder");
  expect(left.map(([file]) => file)).toEqual([CHECK]);
});

test("an upgrade removes a command that is no longer shipped", () => {
  const box = scratch().enter();
  const { scope } = setUpIn(box.root, { agents: ["claude-code"] }).site;
  const retired = ".claude/commands/vibelock/retired.md";
  box.write({ [retired]: box.read(CHECK) });
  writeRecord(scope, { ...readRecord(scope), prompts: [box.path(retired)] });

  setUpIn(box.root, {});
  expect(box.exists(retired)).toBe(false);
});
