import { expect, test } from "vitest";
import { loadRules } from "../../src/rules/source.ts";

test.each(loadRules().topics)("$name has front matter that is read, and a title", ({ name, description, body }) => {
  expect(description).not.toBe(name);
  expect(body).toMatch(/^# /);
});
