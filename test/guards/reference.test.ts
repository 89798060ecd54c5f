import fs from "node:fs";
import { expect, test } from "vitest";
import { guardReference } from "../../scripts/build/guard-reference.ts";
import { packagePath } from "../../src/core/paths.ts";

test("the guard reference is what `npm run docs` writes", () => {
  expect(fs.readFileSync(packagePath("docs/guards/reference.md"), "utf8")).toBe(guardReference());
});
