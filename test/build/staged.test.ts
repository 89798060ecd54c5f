import fs from "node:fs";
import { expect, test } from "vitest";
import { checkStagedBuild } from "../../src/build/staged.ts";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { projectAt } from "../../src/config/project.ts";
import { recordFileFor } from "../../src/setup/consent.ts";
import { setUpIn } from "../setup/in-process.ts";
import { type Files, scratch } from "../support/scratch.ts";
import { addTypeScript, TOOL_FOLDERS, TS } from "./support.ts";

function start(files: Files) {
  const box = scratch(files).enter();
  setUpIn(box.root, { profile: "full", agents: ["claude-code"] });
  addTypeScript(box);
  const stage = async (changes: Record<string, string>) => {
    box.write(changes);
    box.git("add", ...Object.keys(changes));
    const subject = { project: projectAt(box.root), config: DEFAULT_CONFIG, covers: () => true };
    const { refused, notices } = await checkStagedBuild(subject, Date.now() + 60_000);
    return { refused, said: notices.join("\n") };
  };
  return { box, stage };
}

const PASSED = { refused: false, said: "" };
const saying = (refused: boolean, text: string) => ({ refused, said: expect.stringContaining(text) });

function workspace(entry: string, modules: string) {
  const started = start({
    ".gitignore": "node_modules\ndist\n",
    "packages/a/package.json": JSON.stringify({ name: "@s/a", exports: entry }),
    "packages/a/src/i.ts": "export const v = 1;\n",
    "packages/b/tsconfig.json": '{ "compilerOptions": { "module": "preserve", "types": [], "lib": ["es5"] } }',
    "packages/b/i.ts": "",
  });
  fs.mkdirSync(started.box.path(`${modules}/@s`), { recursive: true });
  fs.symlinkSync(started.box.path("packages/a"), started.box.path(`${modules}/@s/a`));
  started.box.write({ "packages/a/src/i.ts": "export const w = 1;\n" });
  return started;
}

test.each(["node_modules", "packages/b/node_modules"])("a sibling linked in %s counts as staged", async (modules) => {
  const { stage } = workspace("./src/i.ts", modules);
  expect(await stage({ "packages/b/i.ts": 'export { v } from "@s/a";\n' })).toEqual(PASSED);
  expect(await stage({ "packages/b/i.ts": 'export { w } from "@s/a";\n' })).toEqual(saying(true, "TS2305"));
});

test("a changed sibling that is used through its output refuses nothing", async () => {
  const { box, stage } = workspace("./dist/i.js", "node_modules");
  box.write({ "packages/a/dist/i.d.ts": "export declare const w: 1;\n" });
  expect(await stage({ "packages/b/i.ts": 'export { v } from "@s/a";\n' })).toEqual(saying(false, "packages/a has"));
});

test.skipIf(!TOOL_FOLDERS.python)("fixtures and templates are left out", async () => {
  const { box, stage } = start({ "pyproject.toml": "", ".gitignore": "node_modules\n.venv\n" });
  fs.mkdirSync(box.path(".venv/bin"), { recursive: true });
  fs.symlinkSync(`${TOOL_FOLDERS.python}/python3`, box.path(".venv/bin/python"));
  const bad = 'print "py2"\n';
  expect(await stage({ "tests/fixtures/bad.py": bad, "tpl/{{c.x}}/m.py": bad, "a.py": "" })).toEqual(PASSED);
  expect(await stage({ "a.py": bad })).toEqual(saying(true, "`ignore`"));
});

test("a manifest that breaks the build is refused, with a line or without", async () => {
  const { stage } = start({ ...TS, "a.ts": "" });
  expect(await stage({ "tsconfig.json": '{ "include": ["none"] }' })).toEqual(saying(true, "TS18003"));
});

test("mending the manifest does not answer for the errors that it hid", async () => {
  const broken = TS["tsconfig.json"].replace('"strict": true', '"emitDeclarationOnly": true');
  const { stage } = start({ ...TS, "tsconfig.json": broken, "a.ts": 'export const a: number = "";\n' });
  expect(await stage({ "tsconfig.json": TS["tsconfig.json"] })).toEqual(PASSED);
});

test("a project that is not set up says so where a check would have run", async () => {
  const { box, stage } = start(TS);
  fs.rmSync(recordFileFor(box.root));
  expect(await stage({ "a.md": "" })).toEqual(PASSED);
  expect(await stage({ "a.ts": "(" })).toEqual(saying(false, "vibelock setup"));
});
