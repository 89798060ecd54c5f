import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findLocks } from "../../src/locks/find.ts";
import { prompt } from "../../templates/prompt.ts";

test("the TypeScript decorator replaces nothing", () => {
  expect(prompt("Add two numbers")(class {}, { kind: "class" })).toBeUndefined();
});

test.each(["templates/prompt.py", "templates/prompt.ts"])("copying %s into a project locks nothing", (file) => {
  expect(findLocks(file, readFileSync(file, "utf8"))).toEqual([]);
});
