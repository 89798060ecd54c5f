import path from "node:path";
import { describe, expect, test } from "vitest";
import { listFolder } from "../../src/core/files.ts";
import { packagePath } from "../../src/core/paths.ts";
import { guardFilesIn, languagesFor, PROJECT_FOLDER } from "../../src/guards/catalog.ts";
import { trialsOf, tryGuard } from "../../src/guards/examples.ts";
import { readGuard, readProjectGuard } from "../../src/guards/read-guard.ts";

for (const folder of listFolder(packagePath("guards"))) {
  for (const source of guardFilesIn(packagePath("guards", folder))) {
    describe(`${folder}/${path.basename(source)}`, () => {
      test.each(["invalid", "valid"])("%s examples", async (kind) => {
        const guard = folder === PROJECT_FOLDER ? readProjectGuard(source) : readGuard(source);
        const trials = guard.examples[kind].flatMap((example) => trialsOf(example, languagesFor(folder, guard)));
        expect(trials.length).toBeGreaterThanOrEqual(guard.examples[kind].length);
        for (const trial of trials) {
          const findings = await tryGuard(guard, trial);
          const shown = JSON.stringify(trial.files);
          if (kind === "valid") expect.soft(findings, shown).toEqual([]);
          else
            expect
              .soft(
                findings.map(({ rule }) => rule),
                shown,
              )
              .toEqual([guard.id]);
        }
      });
    });
  }
}
