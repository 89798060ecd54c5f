import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { projectAt } from "../../../src/config/project.ts";
import { initPlan } from "../../../src/workflows/exec-plan/init.ts";
import { parsePlan } from "../../../src/workflows/exec-plan/parse.ts";
import { outlineOf, SECTIONS } from "../../../src/workflows/exec-plan/sections.ts";
import { standingOf } from "../../../src/workflows/exec-plan/status.ts";
import { changePlan, existingPlanFile, plansInHand } from "../../../src/workflows/exec-plan/store.ts";
import { type Update, updated } from "../../../src/workflows/exec-plan/update.ts";
import { scratch } from "../../support/scratch.ts";
import { treeOf } from "../../support/tree.ts";

const NOW = new Date("2026-01-02T03:04:05Z");
const STAMP = "2026-01-02 03:04 UTC";
const HEAD = "# ExecPlan: Export\n\n<!-- vibelock exec-plan, version 1 -->\n\nStatus: draft\n\n";
const STEPS = "- [ ] M1: Parse\n  - [ ] Quotes\n  - [X] Commas\n- [ ] M2: Write";
const sections = (bodies = {}) =>
  SECTIONS.map((name) => `## ${name}\n\n${{ Progress: STEPS, ...bodies }[name] ?? "Text."}\n`);
const PLAN = HEAD + sections().join("\n");
const FILE = "docs/plans/export.md";

const after = (text: string, update: Update) => updated(parsePlan(text), update, NOW).text;
const standing = (text: string) => standingOf({ file: FILE, plan: parsePlan(text) });

function stored(content: string | Buffer) {
  const box = scratch({ [FILE]: content }, { git: false }).enter();
  const update = (change: Update) =>
    changePlan(projectAt(box.root), box.path(FILE), (plan) => updated(plan, change, NOW));
  return { box, update };
}

test("init never overwrites", async () => {
  const { box } = stored("Mine\n");
  await expect(initPlan(projectAt(box.root), "Export", {})).rejects.toThrow(`${FILE} exists`);
  expect(box.read(FILE)).toBe("Mine\n");
});

test("the parts of a step come first, and a repeated update changes nothing", () => {
  expect(standing(PLAN).next).toMatchObject({ id: "1.1", text: "Quotes" });
  expect(() => after(PLAN, { done: ["1"] })).toThrow("open part, 1.1 at line 14");
  const once = after(PLAN, { done: ["1", "quotes"], add: ["M3: Ship"] });
  expect(standing(once).next?.id).toBe("2");
  expect(after(once, { done: ["1"], add: ["M3: Ship"] })).toBe(once);
});

test.each([
  [{ done: ["9"] }, 'no step "9"'],
  [{ done: ["te"] }, "fits the steps 1.1, 2"],
  [{ status: "done" }, "step 1.1 at line 14 is open"],
  [{ note: [" "] }, "--note is empty"],
  [{ section: "Contxt", text: "x" }, 'Did you mean "Context"'],
])("%j is refused", (update, message) => expect(() => after(PLAN, update)).toThrow(message));

test.each([
  ["utf8", "\uFEFF"],
  ["utf16le", "\uFEFF"],
  ["latin1", ""],
] as const)("%s with CRLF changes only where it must", (encoding, bom) => {
  const saved = (text: string) => Buffer.from(bom + text.replace("Text", "Café").replaceAll("\n", "\r\n"), encoding);
  const { box, update } = stored(saved(PLAN));
  update({ done: ["2"] });
  const wanted = `${PLAN.replace("[ ] M2", "[x] M2").replace("draft", "active")}\n- ${STAMP}: Done: M2: Write\n`;
  expect(fs.readFileSync(box.path(FILE))).toEqual(saved(wanted));
});

test.each([
  [PLAN.replace("## Context", "## Contxt"), ':18: the section "Context" is missing. Write this heading as'],
  [PLAN.replace("## Context\n", ""), ':21: the section "Context" is missing'],
  [`${PLAN}\n## Progress\n`, ':42: "Progress" is already a section, at line 11'],
  [PLAN.replace("Text.", "```sh"), ":9: this code fence is never closed"],
  [`${PLAN}<!-- later\n`, ":41: this comment is never closed"],
  [PLAN.replace("[ ] M2", "[] M2"), ':16: "[]" is not a checkbox'],
  [PLAN.replace("- [ ] M2", "-[ ] M2"), ":16: this is not a list item"],
  [PLAN.replace("draft", "drfat"), ':5: "drfat" is not a status'],
  [PLAN.replace("version 1", "version 2"), ':3: version "2" needs a newer vibelock'],
  [PLAN.replace("Text.", `${"<".repeat(7)} HEAD`), ":9: a merge conflict"],
  ["\0\0\0", ":1: this is not a text file"],
])("malformed plan %# names the cause and the line, and changes nothing", (text, message) => {
  const { box, update } = stored(text);
  const before = treeOf(box.root);
  expect(() => update({ note: ["x"] })).toThrow(FILE + message);
  expect(treeOf(box.root)).toEqual(before);
});

test("a plan from the template without a version opens, and gains a journal", () => {
  const text = fs.readFileSync(new URL("unversioned.md", import.meta.url), "utf8");
  const { box, update } = stored(text);
  box.write({ "docs/plans/README.md": "# Plans\n" });
  expect(plansInHand(projectAt(box.root)).map(standingOf)).toMatchObject([
    { version: 0, next: { id: "1" }, hint: null },
  ]);
  update({ done: ["M1"], next: "Run the tests" });
  const edited = text
    .replace("- [ ] M1", "- [x] M1")
    .replace("Status: draft", "Status: active")
    .replace("<the one thing to do on resuming>", "Run the tests");
  expect(box.read(FILE)).toBe(`${edited}\n## Execution Journal\n\n- ${STAMP}: Done: M1: <result>\n`);
});

test("a secret is not written", () => {
  const token = ["ghp", "aB3dE5fG7hJ9kL2mN4pQ6rS8tU1vW0xYzC7e"].join("_");
  expect(after(PLAN, { note: [`Used ${token}`] })).not.toContain(token);
});

const OWN = [
  "## My notes\n\n- [ ] not a step\n",
  "```md\n## Progress\n- [ ] fake\n```\n",
  "~~~~\n## Validation\n```\n~~~~\n",
  "> ## Context\n> - [ ] quoted\n",
  "<!--\n## Purpose\n-->\n",
  "1) first  \n2) second\t\n",
  "### Aside\n",
  "| a | b |\n|---|---|\n",
];
const PIECES = [
  "\n",
  "\r",
  "\n\n",
  "## Progress",
  "# T",
  "```",
  "~~~",
  "<!--",
  "-->",
  "---",
  "===",
  "- [x] y",
  "  ",
  "a",
  "$&",
  "<pre>",
  "Status: done",
  "<<<<<<< x",
];
const hostile = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 7 })
  .map((pieces) => pieces.join(""))
  .filter((text) => text.trim() !== "");

test("any update only inserts into a plan that a person has edited, and forges nothing", () => {
  const edited = fc
    .tuple(
      fc.shuffledSubarray(sections(), { minLength: 8 }),
      fc.array(fc.constantFrom("", ...OWN), { minLength: 8, maxLength: 8 }),
      fc.constantFrom("\n", "\r\n"),
      fc.boolean(),
    )
    .map(([parts, own, lineEnd, trim]) => {
      const text = (HEAD + parts.map((part, at) => `${part}\n${own[at]}`).join("\n")).replaceAll("\n", lineEnd);
      return trim ? text.trimEnd() : text;
    });
  const property = fc.property(edited, hostile, hostile, hostile, hostile, (text, step, note, block, next) => {
    const before = parsePlan(text);
    const plan = updated(
      before,
      { done: ["2"], add: [step], note: [note], next, section: "Context", text: block },
      NOW,
    );
    const headings = ({ nodes }) => outlineOf(nodes).map(({ heading }) => heading.children[0].value);
    expect(headings(plan)).toEqual(headings(before));
    expect(plan.steps.map(({ id, done }) => `${id} ${done}`)).toEqual([
      "1 false",
      "1.1 false",
      "1.2 true",
      "2 true",
      "3 false",
    ]);
    expect(plan.status?.value).toBe("active");
    if (text.includes("\r")) expect(plan.text).not.toMatch(/(?<!\r)\n/);
    const kept = text.replace("[ ] M2", "[x] M2").replace("draft", "active").split(/\r?\n/);
    const lost = plan.text.split(/\r?\n/).reduce((rest, line) => (rest[0] === line ? rest.slice(1) : rest), kept);
    expect(lost).toEqual([]);
  });
  fc.assert(property, { seed: 9, numRuns: 25 });
});

test("a plan starts from a document, and is found by its title", async () => {
  const box = scratch({ "SPEC.md": "# Spec: Export to CSV\r\n" }, { git: false }).enter();
  const project = projectAt(box.root);
  const { file, plan } = await initPlan(project, "SPEC.md", {});
  expect(file).toBe("docs/plans/export-to-csv.md");
  expect(plan.text).toContain("The request is in SPEC.md.");
  expect(existingPlanFile(project, "Export to CSV")).toBe(box.path(file));
});

test.each(["##\u00a0Context", "##Context"])("%j is named as no heading", (heading) => {
  expect(() => parsePlan(PLAN.replace("## Context", heading))).toThrow("Type a plain space");
});
