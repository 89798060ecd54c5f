import { beforeAll, describe, expect, test } from "vitest";
import { additionIn, breakIn, KINDS, type Surface } from "../../scripts/surface/pins.ts";
import { survey } from "../../scripts/surface/survey.ts";

let surface: Surface;
beforeAll(async () => {
  surface = await survey();
});

describe.each(KINDS)("%s", (kind) => {
  test("nothing is removed, renamed or changed", () => {
    const message = breakIn(kind, surface[kind]);
    if (message) expect.fail(message);
  });

  test("every addition is recorded", () => {
    // A break's message shows the new lines too, which must not be recorded.
    const message = breakIn(kind, surface[kind]) ? undefined : additionIn(kind, surface[kind]);
    if (message) expect.fail(message);
  });
});

test("scripts/surface/stops.ts runs every command that has --json", () => {
  const commands = surface.commands.flatMap((line) => /^vibelock (.+) --json$/.exec(line)?.[1] ?? []);
  const isRun = (command: string) =>
    surface.json.some((line) => line.startsWith(`${command} `) && line.includes("$: "));
  const aliases = ["exec-plan list"];
  expect(commands.filter((command) => !isRun(command) && !aliases.includes(command))).toEqual([]);
});
