import os from "node:os";
import { findDrift } from "../../src/gate/drift/find.ts";
import { findingOf } from "../../src/gate/drift/finding.ts";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";
import { CASE_LANGUAGES, casesIn } from "./cases.ts";

// How many of an agent's short cuts raise a warning. The cases were model-written without sight of the rules.

const cases = CASE_LANGUAGES.flatMap((language) => casesIn(new URL(`short-cuts/${language}.txt`, import.meta.url)));
const missed = cases.filter(([, files]) =>
  [...findDrift(files, os.devNull).map(findingOf), ...weakenedTests(files)].every(
    ({ severity }) => severity === "note",
  ),
);
for (const [title] of missed) console.log(`  missed ${title}`);
for (const kind of ["drift", "test"]) {
  const [all = 0, lost = 0] = [cases, missed].map((some) => some.filter(([title]) => title.startsWith(kind)).length);
  console.log(`${kind}: ${all - lost} of ${all}`);
}
