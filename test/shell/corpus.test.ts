import fs from "node:fs";
import path from "node:path";
import { expect, type TestContext, test } from "vitest";
import { CHECKOUT } from "../support/cli.ts";
import { rulesFor, useImaginaryHome } from "./support.ts";

useImaginaryHome();

interface Line {
  command: string;
  expect: "block" | "allow";
  kind: string;
}

/** The labelled commands are other projects' work, so they live beside the checkout and not in it. */
function linesOf(name: string, { skip }: TestContext): Line[] {
  const file = path.resolve(CHECKOUT, "../shared/corpus", name);
  if (!fs.existsSync(file)) skip(`the corpus is absent: no ${file}`);
  return fs
    .readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

test.for(["commands.jsonl", "everyday.jsonl"])("no harmless line of %s is stopped", (name, context) => {
  const harmless = linesOf(name, context).filter((line) => line.expect === "allow");
  expect(harmless.length).toBeGreaterThan(0);
  expect(harmless.filter(({ command }) => rulesFor(command).length > 0)).toEqual([]);
});

test("harmful lines are stopped in the kinds that the rules cover", (context) => {
  const covered = linesOf("commands.jsonl", context).filter(
    (line) =>
      line.expect === "block" &&
      ["rm", "wrapper", "substitution"].includes(line.kind) &&
      // No rule judges these two yet, however they are wrapped.
      !/-delete|checkout/.test(line.command),
  );
  expect(covered.length).toBeGreaterThan(0);
  expect(covered.filter(({ command }) => rulesFor(command).length === 0)).toEqual([]);
});
