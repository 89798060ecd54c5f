import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../support/scratch.ts";
import { setUpIn } from "./in-process.ts";

test("setup lists no folder outside the project and the home folder", () => {
  const box = scratch({ "app.py": "" }).enter();
  const listing = vi.spyOn(fs, "readdirSync");
  onTestFinished(() => listing.mockRestore());
  setUpIn(box.root);
  const listed = listing.mock.calls.map(([folder]) => String(folder));
  expect(listed).toContain(box.root);
  expect(listed.filter((folder) => box.base.startsWith(folder))).toEqual([]);
});
