import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { testGuards } from "../../src/guards/prove.ts";
import { newGuard } from "../../src/guards/scaffold.ts";
import { scratch } from "../support/scratch.ts";

const WORDS = { message: "It is retired", fix: "Call the new one" };
const PROOF = { ...WORDS, pattern: "old($$$)", badCode: ["old(1)"], goodCode: ["fresh(1)"] };
const FILE = ".vibelock/guards/typescript/retired.yaml";

function project(files = {}) {
  const box = scratch(files).enter();
  return { box, project: projectAt(box.root) };
}

test.each([
  ["a.ts", "old($$$)", "function f() {\n  old(1);\n}\n"],
  ["a.test.ts", "old($$$)", "function f() {\n  old(1);\n}\n"],
  ["a.tsx", "<old />", "const a = (\r\n  <old />\r\n);\r\n"],
  ["a.py", "old($$$)", "def f():\n    old(1)\n"],
  ["a.go", "pkg.old($A)", "func f() {\n\tpkg.old(1)\n}\n"],
  ["a.rs", "$A.old()", "fn f() {\n    a.old();\n}\n"],
])("a guard is proved on %s as committed and as fixed", async (file, pattern, code) => {
  const { box, project: at } = project({ [file]: code });
  box.write({ [file]: code.replace("old", "fresh") });
  for (const [name, lines] of Object.entries({ whole: "", part: ":2" })) {
    const given = { bad: [`HEAD:${file}${lines}`], good: [box.path(file) + lines] };
    const made = await newGuard(at, name, { ...WORDS, pattern, ...given });
    expect(made).toMatchObject({ created: true, examples: 2, failures: [] });
    expect(box.read(made.file)).not.toContain(box.root);
  }
});

test("a pattern that misses the mistake, reports the fix or cannot be read writes nothing", async () => {
  const { box, project: at } = project();
  for (const pattern of ["other($$$)", "$F(1)", "a; b;"])
    expect(await newGuard(at, "retired", { ...PROOF, pattern })).toMatchObject({ created: false });
  expect(box.exists(".vibelock")).toBe(false);
});

test.each([
  [{ goodCode: [] }, "needs the corrected code"],
  [{ badCode: [], message: "", fix: undefined }, /--bad-code.*--message.*--fix/],
  [{ goodCode: [" "] }, "is empty"],
  [{ goodCode: ["old(1) // vibelock:ignore"] }, "silences"],
  [{ badCode: [`old("${["ghp", "q7Zk2LmV9xTb4RwN8cYd3HsJ6fPa1GuE5oKi"].join("_")}")`] }, "holds a secret"],
  [{ bad: ["HEAD:gone.ts"] }, "no such file"],
  [{ bad: ["HEAD:a.py:7-9"] }, "lines 1-1"],
  [{ bad: ["HEAD:a.py"], language: "go" as const }, "not a go source file"],
  [{ fix: undefined }, "--fix"],
])("what would prove nothing is refused: %#", async (options, cause) => {
  await expect(newGuard(project({ "a.py": "x = 1\n" }).project, "retired", { ...PROOF, ...options })).rejects.toThrow(
    cause,
  );
});

test("examples are kept once, when they pass, and not in a committed guard", async () => {
  const { box, project: at } = project();
  await newGuard(at, "retired", { ...PROOF, id: "TEAM-10" });
  box.write({ [FILE]: `# mine\n${box.read(FILE)}`.replaceAll("\n", "\r\n") });
  const add = async (code: string) => (await testGuards(at, ["TEAM-10"], { goodCode: [code] }))[0];
  expect(await add("old(2)")).toMatchObject({ kept: false, failures: ["Reports a valid example: old(2)"] });
  for (const _ of [1, 2]) expect(await add("a.old(2)")).toMatchObject({ kept: true, examples: 3 });
  expect(box.read(FILE)).toMatch(/^# mine\r\n.*a\.old\(2\)\r\n$/s);
  box.commit();
  expect(await add("older()")).toMatchObject({ kept: false, failures: [] });
  expect(box.git("status", "--short")).toBe("");
  await expect(testGuards(at, ["TEAM-1"])).rejects.toThrow("no guard");
});

test("what is left of the template is named", async () => {
  const { box, project: at } = project();
  await newGuard(at, "retired", {});
  box.write({ [FILE]: box.read(FILE).replace("^legacyFetch$", "^old$").replace("legacyFetch(url)", "old(url)") });
  expect((await testGuards(at, []))[0]?.failures.join()).toMatch(/"keywords".*still the template's/);
});

test.each([
  [{ "a.py": "", "b.py": "", "c.go": "" }, "python"],
  [{ "a.py": "", "b.py": "", "c.js": "" }, "typescript"],
  [{}, "typescript"],
])("in a project of %j, a guard reads %s", async (files, folder) => {
  const made = await newGuard(project(files).project, "retired", PROOF);
  expect(made).toMatchObject({ created: true, file: FILE.replace("typescript", folder) });
});
