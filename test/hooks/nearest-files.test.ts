import { expect, test } from "vitest";
import { nearestFiles } from "../../src/hooks/nearest-files.ts";
import { scratch } from "../support/scratch.ts";

const NAMES = [
  "src/user-service.ts",
  "src/api/orders.ts",
  "lib/orders.py",
  "docs/guide.md",
  "node_modules/x/orders.ts",
];
const FILES = { ".gitignore": "node_modules\n", ...Object.fromEntries(NAMES.map((name) => [name, ""])) };

test.for([true, false])("the likeliest real paths come first (git: %s)", (git) => {
  const box = scratch(FILES, { git }).enter();
  const nearest = (file: string) => nearestFiles(box.root, box.path(file));
  expect(nearest("src/orders.ts")).toEqual(["src/api/orders.ts", "lib/orders.py"]);
  expect(nearest("src/userService.ts")).toEqual(["src/user-service.ts"]);
  expect(nearest("docs/handbook.md")).toEqual(["docs/guide.md"]);
  expect(nearest("elsewhere/zzz.c")).toEqual([]);
});
