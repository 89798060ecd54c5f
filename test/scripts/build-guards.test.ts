import { expect, test } from "vitest";
import { buildConfigSchema } from "../../scripts/build/config-schema.ts";
import { buildGuards } from "../../scripts/build/guards.ts";
import { scratch } from "../support/scratch.ts";

const GUARD = {
  id: "GO-08",
  severity: "note",
  message: "Wrong.",
  fix: "Mend it.",
  rule: { kind: "defer_statement" },
};

function build(changes: object) {
  const source = JSON.stringify({ ...GUARD, examples: { valid: ["a"], invalid: ["b"] }, ...changes });
  const box = scratch({ "guards/go/a.yaml": source }, { git: false });
  buildGuards(box.path("dist"), box.path("guards"));
  return JSON.parse(box.read("dist/guards/go.json"));
}

test("a guard is compiled without its examples", () => {
  expect(build({})).toEqual([GUARD]);
});

test.each([
  [{ id: "GO-99" }, /a\.yaml: rules\/ has no section "## GO-99/],
  [{ rule: { kind: "no_such_kind" } }, /a\.yaml: .*no_such_kind/s],
  [{ examples: { valid: [], invalid: ["b"] } }, /examples\.valid/],
  [{ keyword: ["defer"] }, /"keyword"/],
])("%j fails the build", (changes, message) => {
  expect(() => build(changes)).toThrow(message);
});

test("the config's JSON Schema knows the rules and their levels", () => {
  const box = scratch({}, { git: false });
  buildConfigSchema(box.root);
  const schema = JSON.parse(box.read("vibelock.schema.json"));
  expect(schema.additionalProperties).toBe(false);
  expect(schema.properties.rules.anyOf[0].properties["U-17"].enum).toContain("deny");
});
