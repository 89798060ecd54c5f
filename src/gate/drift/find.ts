import { RETUNED_LIMIT } from "../../core/limits.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { hasRole } from "../../guards/roles.ts";
import { skipByContent, skipByName } from "../../guards/skip.ts";
import { isNotebook, languageOf } from "../../syntax/languages.ts";
import { alteredChecks } from "./altered.ts";
import { retunedIn } from "./bounds.ts";
import { bypasses } from "./bypasses.ts";
import { changedDeclaredBounds } from "./declared.ts";
import { disarmedChecks } from "./disarmed.ts";
import { isDoubtful } from "./doubt/doubt.ts";
import type { Drift } from "./drift.ts";
import { lostInExtraction } from "./extracted.ts";
import { changedLimit } from "./limits.ts";
import { changedGates } from "./lost-gates.ts";
import { hasError } from "./nearby.ts";
import { removedGuards } from "./removed.ts";
import { type Renames, renamed } from "./renames.ts";
import { revisionsOf, type Versions } from "./revisions.ts";
import { isPacked, sourceOf } from "./units.ts";

/** The drift in `files`, whose new versions are under `root`. */
export function findDrift(files: ChangedFile[], root: string): Drift[] {
  const versions = files.flatMap(versionsOf);
  const retuned = versions.flatMap(({ before, after }) => retunedIn(before, after)).slice(0, RETUNED_LIMIT);
  const all = revisionsOf(versions, retuned);
  const inUnits = all.edited
    .filter(({ after }) => !isPacked(after.unit))
    .flatMap((revision) => {
      const { drifts, unpaired } = alteredChecks(revision, all);
      const found = onePerCheck([
        ...drifts,
        ...lostInExtraction(revision, unpaired.lost, all),
        ...disarmedChecks(revision),
        ...removedGuards(revision, unpaired, all),
        ...changedGates(revision, all),
        ...bypasses(revision),
        ...changedDeclaredBounds(revision),
      ]);
      // A syntax error on one side hides checks that are still there.
      if (found.length === 0 || hasError(revision.before.unit.node) !== hasError(revision.after.unit.node)) return [];
      const back: Renames = revision.renames.map(([from, to]) => [to, from]);
      return found.map((drift) => ({
        ...drift,
        before: renamed(drift.before, back),
        isDoubtful: drift.isDoubtful ?? isDoubtful(drift, found, revision, all),
      }));
    });
  return [...inUnits, ...retuned.flatMap((one) => changedLimit(one, versions, root))];
}

/** The first finding about a check says the most. */
const onePerCheck = (drifts: Drift[]): Drift[] =>
  drifts.filter(({ check }, at) => !check || drifts.findIndex((other) => other.check === check) === at);

function versionsOf({ file, before, after }: ChangedFile): Versions | [] {
  const language = languageOf(file);
  const text = after ?? before;
  if (!language || text === undefined || before === after || isNotebook(file)) return [];
  if (skipByName(file, text.length) || hasRole("test", file, text) || skipByContent(file, text)) return [];
  const read = (version?: string) => (version === undefined ? undefined : sourceOf(file, language, version));
  return { before: read(before), after: read(after) };
}
