import fs from "node:fs";
import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { isSetUpHere } from "../../src/setup/consent.ts";
import { enforce } from "../../src/setup/enforce.ts";
import { resolveScope } from "../../src/setup/scope.ts";
import { type Scratch, scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { ALL, cleanIn, setUpIn } from "./in-process.ts";

const USERS = { "CLAUDE.md": "", "AGENTS.md": "\uFEFF# Ours\r\n\r\nNo final line end", ".clinerules": "Be brief.\n" };
const add = (box: Scratch, agents = ALL) => enforce(resolveScope({ project: box.root }), { agents, remove: false });
const remove = (box: Scratch, agents?: string[]) =>
  enforce(resolveScope({ project: box.root }), { agents, remove: true });
const tree = (box: Scratch) => treeOf(box.root, [".git"]);

test("adds only instructions, and takes them out to the byte", () => {
  const box = scratch(USERS).enter();
  const before = tree(box);
  const others = add(box).changes.filter(({ file }) => !/\.mdc?$|^\.aider\.conf/.test(file));
  expect(others).toEqual([{ action: "remove", file: ".clinerules" }]);
  expect(box.read("AGENTS.md")).toContain("vibelock:begin");
  expect(isSetUpHere(projectAt(box.root))).toBe(false);
  expect(add(box).changes).toEqual([]);
  remove(box);
  expect(tree(box)).toEqual(before);
  expect(remove(box).changes).toEqual([]);
});

test("unenforce leaves the hooks, and setup keeps the choice", () => {
  const box = scratch(USERS).enter();
  const before = tree(box);
  setUpIn(box.root);
  const installed = tree(box);
  const others = remove(box).changes.filter(({ file }) => !/\.mdc?$|^\.aider\.conf/.test(file));
  expect(others).toEqual([{ action: "update", file: ".vibelock/setup.json" }]);
  expect(box.read("AGENTS.md")).toBe(USERS["AGENTS.md"]);
  expect(setUpIn(box.root, {}).steps).toEqual([]);
  add(box, ["codex", "cline"]);
  setUpIn(box.root, { agents: ALL.filter((name) => name !== "codex" && name !== "cline") });
  expect(tree(box)).toEqual(installed);
  remove(box, ["codex"]);
  cleanIn(box.root);
  expect(tree(box)).toEqual(before);
});

test("instructions outlive the setup of another agent, and --clean removes them", () => {
  const box = scratch(USERS).enter();
  const before = tree(box);
  add(box, ["claude-code", "cline"]);
  const enforced = tree(box);
  setUpIn(box.root, { agents: ["cursor"] });
  cleanIn(box.root, ["cursor"]);
  expect(tree(box)).toEqual(enforced);
  cleanIn(box.root);
  expect(tree(box)).toEqual(before);
});

test.each([
  ["codex", "claude-code", ".claude/"],
  ["claude-code", "codex", ".codex/"],
])("a shared file keeps its block when %s goes", (gone, staying, folder) => {
  const box = scratch({ "AGENTS.md": "Ours.\n" }).enter();
  fs.symlinkSync("AGENTS.md", box.path("CLAUDE.md"));
  const before = tree(box);
  add(box, [gone, staying]);
  remove(box, [gone]);
  expect(box.read("AGENTS.md")).toContain(folder);
  remove(box, [staying]);
  expect(tree(box)).toEqual(before);
});

test("a global install is undone too", () => {
  const box = scratch().enter();
  const before = treeOf(box.home, [".vibelock"]);
  expect(enforce(resolveScope({ global: true }), { agents: ALL, remove: false }).changes).not.toEqual([]);
  enforce(resolveScope({ global: true }), { remove: true });
  expect(treeOf(box.home, [".vibelock"])).toEqual(before);
});
