import fs from "node:fs";
import sarifSchema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json" with { type: "json" };
import Ajv from "ajv";
import draft4 from "ajv/lib/refs/json-schema-draft-04.json" with { type: "json" };
import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { claudeCall, installed, runHook } from "../support/hooks.ts";
import { scratch } from "../support/scratch.ts";

const swallows = (name: string) => `export function ${name}() {\n  try { run("${name}"); } catch {}\n}\n`;
const json = (box, ...args: string[]) => JSON.parse(vibelock(box, [...args, "--json"]).stdout);
const places = (box, ...args: string[]) =>
  json(box, "check", ...args).findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`);

test("threads and the cache give the same findings, and follow each change", () => {
  const names = Array.from({ length: 150 }, (_, n) => `f${n}`);
  const files = names.flatMap((name) => [
    [`src/${name}.ts`, swallows(name)],
    [`src/${name}.py`, `def ${name}():\n    breakpoint()\n`],
  ]);
  const box = scratch(Object.fromEntries(files));
  const cold = places(box);
  expect(cold).toHaveLength(300);
  expect(places(box)).toEqual(cold);
  box.write({ "src/f0.ts": "", "vibelock.yaml": "rules: { SLOP-01: off }\n" });
  fs.rmSync(box.path("src/f1.ts"));
  expect(places(box)).toHaveLength(148);
  for (const file of fs.readdirSync(box.home, { recursive: true })) {
    if (file.endsWith("scan.json")) fs.truncateSync(`${box.home}/${file}`, 100);
  }
  expect(places(box)).toHaveLength(148);
});

test("binary, minified, huge and unparsable files are skipped and counted", () => {
  const box = scratch({
    "a.ts": Buffer.from([1, 0, 0, 2, 0, 9, 9]),
    "b.js": "try{a()}catch{};".repeat(200),
    "c.ts": "// padding\n".repeat(150_000),
    "d.py": "}}} ((( ]]] ??? def\n",
  });
  expect(json(box, "check")).toMatchObject({
    findings: [],
    summary: { skipped: { binary: 1, minified: 1, huge: 1, unparsable: 1 } },
  });
});

const ODD = "src/a [x](y),%0A|<b> @é.ts";

test("the SARIF is valid", () => {
  const validate = new Ajv({ schemaId: "auto", logger: false }).addMetaSchema(draft4).compile(sarifSchema);
  const { stdout } = vibelock(scratch({ [ODD]: swallows("a") }), ["check", "--format", "sarif"]);
  const sarif = JSON.parse(stdout);
  expect([validate(sarif), validate.errors]).toEqual([true, null]);
  expect(validate({ ...sarif, runs: [{}] })).toBe(false);
  const [{ ruleId, level, locations }] = sarif.runs[0].results;
  expect([ruleId, level, decodeURIComponent(locations[0].physicalLocation.artifactLocation.uri)]).toEqual([
    "U-17",
    "warning",
    ODD,
  ]);
});

test("a file's name stays text in workflow commands and in Markdown", () => {
  const box = scratch({ [ODD]: swallows("a") });
  const output = (format: string) => vibelock(box, ["check", "--format", format]).stdout;
  expect(output("github")).toMatch(
    /^::warning file=src\/a \[x\]\(y\)%2C%250A\|<b> @é\.ts,line=2,col=\d+,title=U-17::This/,
  );
  expect(output("markdown")).toContain("| warning | U-17 | src/a &#91;x&#93;(y),%0A&#124;&#60;b&#62; &#64;é.ts:2 |");
});

test("a baseline accepts old findings wherever they move, and no new one", () => {
  const box = scratch({ "src/a.ts": swallows("a") });
  expect(json(box, "baseline")).toMatchObject({ accepted: 1, left: 0 });
  expect(JSON.parse(box.read(".vibelock/baseline.json"))).toMatchInlineSnapshot(`
    {
      "files": {
        "src/a.ts": [
          "U-17 52f03235",
        ],
      },
      "version": 1,
    }
  `);
  box.write({ "src/a.ts": `\n\n${swallows("a").replace("  try", "\ttry")}` });
  expect(vibelock(box, ["check", "--strict"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 finding accepted by the baseline"),
  });
  box.write({ "src/a.ts": swallows("b") + swallows("a") });
  expect([places(box), places(box, "--no-baseline").length]).toEqual([["U-17 src/a.ts:2"], 2]);
  box.write({ ".vibelock/baseline.json": "<<<<<<<" });
  expect(vibelock(box, ["check"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("baseline.json cannot be read"),
  });
});

test("--rule narrows a scan, and a mistyped one is named", () => {
  const box = scratch({ "src/a.ts": `${swallows("a")}debugger;\n` });
  expect(places(box, "--rule", "slop-01")).toEqual(["SLOP-01 src/a.ts:4"]);
  expect(vibelock(box, ["check", "--rule", "SLOP-1"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean"),
  });
});

test("a change answers for the project-wide findings that it brings, and no others", () => {
  const box = scratch({ "src/a.ts": 'import "./old-mistake.ts";\n' });
  box.write({ "src/a.ts": 'import "./new-mistake.ts";\nimport "./old-mistake.ts";\n' });
  box.git("add", "-A");
  expect([places(box, "--staged"), places(box, "--base-ref", "HEAD")]).toEqual([
    ["IMP-01 src/a.ts:1"],
    ["IMP-01 src/a.ts:1"],
  ]);
  expect(places(box)).toHaveLength(2);
});

test("compliance says whether hooks and rules are in place, and never fails a scan", () => {
  expect(json(scratch(), "check").compliance.hooks.ok).toBe(false);
  const box = installed({ "a.py": "# lock: why\nx = 1\n" });
  expect(json(box, "check").compliance).toMatchObject({
    hooks: { ok: true },
    rules: { ok: true },
    locks: { ok: true, detail: "1 lock, all sound" },
  });
  fs.rmSync(box.path(".claude/rules"), { recursive: true });
  expect(vibelock(box, ["check", "--strict"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/✓ hooks.*\n.*! rules/),
  });
});

test.each(["typescript", "python", "go", "rust"])("a new %s guard passes its own test", (language) => {
  const box = scratch();
  vibelock(box, ["guard", "new", "retired", "--language", language]);
  expect(json(box, "guard", "test", "retired").guards).toMatchObject([{ examples: 2, failures: [] }]);
});

test("a user's guard runs in check, in the next hook and at commit, at its configured level", () => {
  const box = installed();
  const file = ".vibelock/guards/typescript/retired.yaml";
  vibelock(box, ["guard", "new", "retired"]);
  const content = "legacyFetch(url);\n";
  box.write({ "src/a.ts": content, "vibelock.yaml": "rules: { TEAM-01: error }\n" });
  expect(json(box, "check").findings).toMatchObject([{ rule: "TEAM-01", severity: "error" }]);
  expect(
    runHook(box, "claude-code", claudeCall(box, "Write", { file_path: box.path("src/b.ts"), content })).stdout,
  ).toContain("TEAM-01");
  expect(() => box.commit()).toThrow("TEAM-01");
  expect(json(box, "rules").rules.at(-1)).toMatchObject({ id: "TEAM-01", configured: "error" });
  expect(vibelock(box, ["explain", "TEAM-01"]).stdout).toContain("is retired");

  box.write({ [file]: box.read(file).replace('"request(url);"', '"legacyFetch(1);"') });
  expect(vibelock(box, ["guard", "test"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Reports a valid example"),
  });
  box.write({ [file]: box.read(file).replace("call_expression", "no_such_kind") });
  expect(vibelock(box, ["check"])).toMatchObject({ status: 2, stderr: expect.stringContaining(file) });
});
