import { expect, test } from "vitest";
import { ruleIds } from "../../src/config/rule-ids.ts";
import { shippedRules } from "../../src/rules/catalogue.ts";
import { loadRules } from "../../src/rules/source.ts";

test.each(loadRules().topics)("$name has front matter that is read, and a title", ({ name, description, body }) => {
  expect(description).not.toBe(name);
  expect(body).toMatch(/^# /);
});

const series = (prefix: string, last: number) =>
  Array.from({ length: last }, (_, at) => `${prefix}-${String(at + 1).padStart(2, "0")}`);

test("the IDs that configs and suppressions written for VibeGuard use all exist", () => {
  const required = [
    ...Object.entries({ U: 26, SEC: 10, W: 5, TS: 14, PY: 12, GO: 12, RS: 14 }).flatMap(([prefix, last]) =>
      series(prefix, last),
    ),
    ...["TASTE-ANSI", "TASTE-ASYNC-UNWRAP", "TASTE-PANIC-MSG"],
  ];
  expect(required).toHaveLength(96);
  expect(required.filter((id) => !ruleIds().includes(id))).toEqual([]);
});

test("each section is a rule with an ID of its own, a title and a short text", () => {
  const rules = shippedRules();
  expect(rules.map(({ id }) => id).sort()).toEqual([...new Set(ruleIds())]);
  expect(rules.filter(({ title, text }) => !title || text.length < 40 || text.length > 500)).toEqual([]);
});

test("rules refer only to rules that exist", () => {
  const cited = shippedRules().flatMap(({ text }) => text.match(/\b[A-Z]+-\d\d\b/g) ?? []);
  expect(cited.filter((id) => !ruleIds().includes(id))).toEqual([]);
});

test("the index routes by size, and says how to reach a rule", () => {
  const index = loadRules().index("here/");
  expect(index).toMatch(/1–2 files.*directly.*3–5.*\/vibelock:preflight.*6 or more.*\/vibelock:interview/s);
  expect(index).toMatch(/`here\/`.*vibelock explain <ID>.*~\/\.vibelock\/bin\/vibelock/s);
});
