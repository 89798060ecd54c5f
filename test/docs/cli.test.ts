import fs from "node:fs";
import { expect, test } from "vitest";
import { cliReference } from "../../scripts/build/cli-reference.ts";
import { GROUPS } from "../../src/cli/help.ts";
import { loadProgram } from "../../src/cli/program.ts";
import { packagePath } from "../../src/core/paths.ts";

const program = await loadProgram();

test("the CLI reference is what `npm run docs` writes", async () => {
  expect(fs.readFileSync(packagePath("docs/cli.md"), "utf8")).toBe(await cliReference());
});

test("every command but the plumbing has one place in the help", () => {
  const placed = [...Object.values(GROUPS).flat(), "aider-lint", "git-hook", "watch-step"];

  expect(placed.sort()).toEqual(program.commands.map((command) => command.name()).sort());
});

test("the help starts with the four commands that a newcomer needs, each with an example", () => {
  const [, first] = program.helpInformation().split(/^(?!Options)\S.*:$/m);

  expect(first.match(/^ {2}\w+|\$ vibelock \w+/gm)?.map((found) => found.trim())).toEqual(
    ["setup", "check", "stats", "locks"].flatMap((name) => [name, `$ vibelock ${name}`]),
  );
});
