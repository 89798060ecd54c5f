import fs from "node:fs";
import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { fixProject } from "../../src/fix/fix.ts";
import { isSetUpHere } from "../../src/setup/consent.ts";
import { withStamp } from "../../src/setup/formats/stamp.ts";
import { cleanIn, setUpIn } from "../setup/in-process.ts";
import { type Scratch, scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

const HALTS = "debugger;\nrun();\n";
const token = ["ghp", "Zr8Kq2Lm9Xw4Tb7Nc1Vd5Hs3Jf6Gy0PaEuQi"].join("_");
const fix = (box: Scratch, request: object = {}, paths: string[] = []) =>
  fixProject(paths, { project: box.root, ...request });

test("a dry run shows a diff without secrets, and writes nothing", async () => {
  const box = scratch({ "a.js": `debugger;\nlogin("${token}");\n` }).enter();
  box.write({ ".env": "A=1\n" });
  const before = treeOf(box.root, [".git"]);
  const { fixed } = await fix(box, { dryRun: true });
  expect(fixed.map(({ diff }) => diff)).toEqual([
    expect.stringContaining("-debugger;"),
    expect.stringContaining("+/.env"),
  ]);
  expect(JSON.stringify(fixed)).not.toContain(token);
  expect(treeOf(box.root, [".git"])).toEqual(before);
});

test("fixes only the paths, the rules and the change that are being checked", async () => {
  const box = scratch({ "old.js": HALTS, "lib/a.js": HALTS }).enter();
  box.write({ "old.js": `${HALTS}debugger;\n`, ".env": "" });
  await expect(fix(box, { baseRef: "nowhere" })).rejects.toThrow("unknown ref");
  expect((await fix(box, { rule: ["U-01"] })).fixed).toEqual([]);
  expect((await fix(box, {}, ["lib"])).fixed.map(({ file }) => file)).toEqual(["lib/a.js"]);
  expect((await fix(box, { baseRef: "main" })).fixed.map(({ file }) => file)).toEqual(["old.js", ".gitignore"]);
  expect(box.read("old.js")).toBe(HALTS);
});

test("leaves protected and read-only files", async () => {
  const box = scratch({
    "vibelock.yaml": "protectedPaths: [billing, .gitignore]\n",
    "billing/a.js": HALTS,
    "b.js": HALTS,
  }).enter();
  box.write({ ".env": "" });
  fs.chmodSync(box.path("b.js"), 0o444);
  const { fixed, skipped } = await fix(box);
  expect(fixed).toEqual([]);
  expect(skipped.map(({ file }) => file)).toEqual(["b.js", "billing/a.js", ".gitignore"]);
});

test("ignores private files, and none that is meant for git", async () => {
  const box = scratch({ ".gitignore": "dist\r\n!shared/.env", "tracked/.env": "A=1\n" }).enter();
  const harmless = [".env", "app/[id]/.env.local", ".env.example", ".env.test", "shared/.env", "test/fixtures/.env"];
  box.write({ ...Object.fromEntries(harmless.map((file) => [file, "A=1\n"])), "prod.env": `GITHUB_TOKEN=${token}\n` });
  await fix(box);
  expect(box.read(".gitignore")).toBe("dist\r\n!shared/.env\r\n/.env\r\n/app/\\[id\\]/.env.local\r\n/prod.env\r\n");
  expect((await fix(box)).fixed).toEqual([]);
});

test("renews stale rule files, but neither edited ones nor hooks", async () => {
  const box = scratch({ "AGENTS.md": "Ours.", "CLAUDE.md": "Mine.\n" }).enter();
  setUpIn(box.root, { agents: ["codex", "claude-code"] });
  const [stale, edited] = [".codex/vibelock/code.md", ".codex/vibelock/design.md"];
  const current = box.read(stale);
  box.write({
    [stale]: withStamp(stale, "Older rules.\n"),
    [edited]: `${box.read(edited)}More.\n`,
    "CLAUDE.md": box.read("CLAUDE.md").replace("## vibelock", "Note.\n## vibelock"),
    ".vibelock/memory.md": "- Use pnpm.\n",
    ".codex/hooks.json": "{}\n",
  });
  const { fixed, skipped } = await fix(box);
  expect(fixed.map(({ file }) => file).sort()).toEqual([stale, "AGENTS.md"]);
  expect(skipped.map(({ file }) => file)).toEqual(["CLAUDE.md"]);
  expect(box.read(stale)).toBe(current);
  cleanIn(box.root);
  expect(box.read("AGENTS.md")).toBe("Ours.");
});

test("a fix in a clone is no consent to the project's commands", async () => {
  const box = scratch().enter();
  setUpIn(box.root, { agents: ["codex"] });
  fs.rmSync(`${box.home}/.vibelock`, { recursive: true });
  fs.rmSync(box.path(".codex/vibelock/code.md"));
  expect((await fix(box)).fixed).toHaveLength(1);
  expect(isSetUpHere(projectAt(box.root))).toBe(false);
});
