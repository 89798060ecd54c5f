import fc from "fast-check";
import { expect, test } from "vitest";
import { Disk } from "../../src/shell/disk.ts";
import { readCommand } from "../../src/shell/reader/read.ts";
import { isRoutine } from "../../src/shell/routine.ts";
import { applyRules } from "../../src/shell/rules/apply.ts";
import { CONTEXT, useImaginaryHome } from "./support.ts";

useImaginaryHome();

test("no rule objects to a command that is spared the rules", async () => {
  const starts = "git,HUSKY=0 git,npm,npm run,pnpm run,yarn,cargo,cargo install,go,make,cat,echo".split(",");
  const words = "status push commit stash drop reset --hard -f test version publish vibelock unlock / >/dev/sda".split(
    " ",
  );
  const parts = fc.tuple(fc.constantFrom(...starts), fc.array(fc.constantFrom(...words), { maxLength: 3 }));
  let spared = 0;
  for (const [start, args] of fc.sample(parts, { seed: 7, numRuns: 5000 })) {
    const command = [start, ...args].join(" ");
    const line = await readCommand(command, CONTEXT);
    if (!line.invocations.every(isRoutine)) continue;
    spared++;
    expect(applyRules(command, line, CONTEXT.config, new Disk(CONTEXT.project)), command).toEqual([]);
  }
  expect(spared).toBeGreaterThan(1000);
});
