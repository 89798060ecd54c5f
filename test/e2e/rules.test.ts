import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

test("rules coverage prints both lists, as text and as JSON", () => {
  const box = scratch();
  expect(vibelock(box, ["rules", "coverage"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^\d+ of \d+ rules.*Rules without a guard: \d+\n.*U-02.*Guards without a rule: none/s,
    ),
  });
  const { stdout } = vibelock(box, ["rules", "coverage", "--json", "--project", box.root], { cwd: box.home });
  expect(JSON.parse(stdout)).toMatchObject({ schema: 1, switchedOff: [], guardsWithoutRule: [] });
  expect(vibelock(box, ["rules", "covrage"]).status).toBe(2);
});
