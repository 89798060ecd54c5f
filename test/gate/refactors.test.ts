import fs from "node:fs";
import os from "node:os";
import { describe, expect, test } from "vitest";
import { findDrift } from "../../src/gate/drift/find.ts";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";
import { versionsIn } from "./drift/support.ts";

/** The parts of `text` that start with a line of `mark` and a title. */
function sections(text: string, mark: string): [title: string, body: string][] {
  const [, ...parts] = text.split(new RegExp(`^${mark} (.*)\n`, "m"));
  return parts.flatMap((title, at) => (at % 2 === 0 ? [[title, parts[at + 1] ?? ""]] : []));
}

describe.each(["typescript", "python", "go", "rust"])("a pure refactor in %s raises nothing", (language) => {
  const cases = fs.readFileSync(new URL(`refactors/${language}.txt`, import.meta.url), "utf8");
  test.each(sections(cases, "==="))("%s", (_, body) => {
    const files = sections(body, "---").map(([file, text]) => {
      const [before, after] = versionsIn(text).map((version) => (version.trim() ? version : undefined));
      return { file, formerly: file, before, after };
    });
    expect([...findDrift(files, os.devNull), ...weakenedTests(files)].map(({ message }) => message)).toEqual([]);
  });
});
