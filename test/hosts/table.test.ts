import fs from "node:fs";
import { expect, test } from "vitest";
import { withHostTable } from "../../scripts/build/host-table.ts";
import { packagePath } from "../../src/core/paths.ts";
import { INSTALLERS } from "../../src/hosts/installers.ts";

const page = fs.readFileSync(packagePath("docs/hosts.md"), "utf8");

test("the one host table is what `npm run docs` writes", () => {
  expect(page).toBe(withHostTable(page));
  expect(page.match(/^\|/gm)).toHaveLength(INSTALLERS.length + 2);
});

test.each(INSTALLERS)("$name has a page, and claims to block only with hooks", ({ name, coverage, withoutHooks }) => {
  expect(fs.existsSync(packagePath("docs/hosts", `${name}.md`))).toBe(true);
  expect(coverage.blocks.length === 0).toBe(withoutHooks !== undefined);
  expect(coverage.reports.filter((concern) => coverage.blocks.includes(concern))).toEqual([]);
});
