import type { Check } from "./checks.ts";
import type { Drift } from "./drift.ts";
import { keysOf } from "./formula.ts";
import { testedBy } from "./moves.ts";
import type { Revision, Revisions } from "./revisions.ts";
import { isName, keyOf, pathsIn, surplus, tokensOf } from "./tokens.ts";
import { ownText, unitsOf } from "./units.ts";
import { isAboutAccess, isAboutPrivilege, lastName } from "./words.ts";

// Signs that a change may make up for a check in a way that cannot be followed. They turn a warning into a note.

/** In names that came or went, besides those of the findings. */
const SMALL_EDIT = 8;
/** Of the names that a function had. */
const REWRITTEN_SHARE = 0.4;

/** `drifts` are all that were found in `revision`. What concerns access is never in doubt. */
export function isDoubtful(drift: Drift, drifts: Drift[], revision: Revision, all: Revisions): boolean {
  const { check, rule } = drift;
  if (!check || isAboutAccess(keyOf([...testedBy(check), ...(check.setup ?? [])]))) return false;
  if (rule === "DRIFT-03" && isAboutPrivilege(drift.after)) return false;
  if (rule === "DRIFT-01" && (isMadeNearby(check, revision, all) || isMadeByCallee(check, revision))) return true;
  if (rule !== "DRIFT-04" && testsRetiredFlag(check, revision, all)) return true;
  const { size, gone, came } = churnOf(revision, drifts);
  if (came >= SMALL_EDIT && gone >= Math.max(SMALL_EDIT, size * REWRITTEN_SHARE)) return true;
  // A branch that refuses nothing is as often a step of the work as a check, and follows the code round it.
  const isBranch = rule !== "DRIFT-04" && check.outcome !== "refuses" && check.outcome !== "grants";
  return isBranch && gone + came >= (rule === "DRIFT-01" ? SMALL_EDIT : 1);
}

function churnOf({ before, after }: Revision, drifts: Drift[]): { size: number; gone: number; came: number } {
  const quoted = (side: "before" | "after"): string[] =>
    drifts.flatMap((drift) => tokensOf(drift[side], after.unit.source.language));
  const old = surplus(before.tokens, quoted("before")).filter(isName);
  const now = surplus(after.tokens, quoted("after")).filter(isName);
  return { size: old.length, gone: surplus(old, now).length, came: surplus(now, old).length };
}

/** Whether it tested a constant that was true, and that the change took away. */
function testsRetiredFlag(check: Check, { after }: Revision, { edited, deleted }: Revisions): boolean {
  const flags = keysOf(check.formula).filter((key) => !key.includes(" ") && !after.tokens.includes(key));
  if (flags.length === 0) return false;
  const files = [...deleted, ...edited.map(({ before }) => before)].filter(({ unit }) => unit.name === "");
  return files.some(({ tokens }) =>
    flags.some((flag) => ` ${keyOf(tokens)}`.toLowerCase().includes(` ${flag.toLowerCase()} = true`)),
  );
}

const namesIn = (check: Check): string[] =>
  pathsIn(testedBy(check)).map(({ path }) => lastName(path).toLowerCase().replaceAll("_", ""));

/** Whether the function has a new refusal, or its file has one about the same thing. */
function isMadeNearby(check: Check, from: Revision, { edited, added }: Revisions): boolean {
  const refuses = ({ outcome, setup }: Check): boolean => outcome === "refuses" && !setup;
  if (from.gained.filter(refuses).length >= Math.max(from.lost.filter(refuses).length, 1)) return true;
  const { source } = from.after.unit;
  const names = namesIn(check).filter((name) => name.length > 7);
  const fresh = [
    ...edited.filter(({ after }) => after.unit.source === source).flatMap(({ gained }) => gained),
    ...added.filter(({ unit }) => unit.source === source).flatMap(({ checks }) => checks),
  ];
  return fresh.some((other) => refuses(other) && namesIn(other).some((name) => names.includes(name)));
}

/** Whether a function of the same file, which is still called, has the very same guard. */
function isMadeByCallee({ node, setup }: Check, { after }: Revision): boolean {
  const { source, name: own } = after.unit;
  const called = after.paths.filter(({ next }) => next === "(").map(({ path }) => lastName(path));
  const keyFor = (text: string): string => keyOf(tokensOf(text, source.language));
  const guard = keyFor(node.text());
  return (
    !setup &&
    unitsOf(source).some(
      (unit) => unit.name !== own && called.includes(unit.name) && keyFor(ownText(unit)).includes(guard),
    )
  );
}
