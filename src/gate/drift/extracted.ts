import { surplus } from "../../core/surplus.ts";
import type { Check } from "./checks.ts";
import { type Drift, quoted, type Verdict, within } from "./drift.ts";
import { type Atom, atomsOf } from "./formula.ts";
import { newUses, skeleton } from "./moves.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { placeAfter, survives, tokensIn } from "./survival.ts";
import { isName, pathsIn } from "./tokens.ts";
import { lastName } from "./words.ts";

// Guards that moved to a new helper word for word, but for one that was left out or altered on the way.

const MOST_NEW_NAMES = 8;

const shapeOf = ({ key }: Atom): string => skeleton(key);
const atomsIn = (checks: Check[]): Atom[] => checks.flatMap(({ formula, setup }) => (setup ? [] : atomsOf(formula)));

/** It calls nothing new and has no loop or table, so its conditions are all that it checks. */
function isVerbatim(helper: Reading, origin: Reading): boolean {
  const body = helper.unit.node.field("body");
  if (!body || helper.unit.inner.length > 0) return false;
  const tokens = tokensIn(body, helper);
  return (
    !tokens.some((token) => /^(for|while|match|switch|try|\?|\?\.|\?\?)$/.test(token)) &&
    pathsIn(tokens).every(({ path, next }) => next !== "(" || origin.tokens.includes(lastName(path)))
  );
}

/** The new functions that a unit now calls, if it calls nothing else anew and each of them can be read whole. */
function helpersOf(revision: Revision, { added }: Revisions): Reading[] {
  const names = newUses(revision).flatMap(({ path, next }) => (next === "(" ? lastName(path) : []));
  const helpers = [...new Set(names)].map((name) => added.filter(({ unit }) => unit.name === name));
  const isPlain = ([one, twin]: Reading[]): boolean => one !== undefined && !twin && isVerbatim(one, revision.before);
  return helpers.every(isPlain) ? helpers.flat() : [];
}

/** Beside the calls to its helpers, the function has new code, which may make the check. */
const isReworked = ({ before, after }: Revision): boolean =>
  surplus(after.tokens, before.tokens).filter(isName).length > MOST_NEW_NAMES;

/** `lost` are the checks of `revision` that have no new form in it. */
export function lostInExtraction(revision: Revision, lost: Check[], all: Revisions): Drift[] {
  const guards = lost.filter(({ isGuard, outcome, setup }) => isGuard && outcome === "refuses" && !setup);
  const helpers = guards.length > 0 ? helpersOf(revision, all) : [];
  const heirs = helpers.flatMap(({ checks }) => checks);
  const [had, has] = [atomsIn(lost), atomsIn(heirs)];
  const [missing, extra] = [surplus(had, has, shapeOf), surplus(has, had, shapeOf)];
  const [helper] = helpers;
  if (!helper || has.length === 0 || atomsIn(revision.gained).length > 0) return [];
  const isAltered = (old: Atom, now: Atom): boolean =>
    old.comparison?.relation === "<" &&
    now.comparison?.relation === "<" &&
    old.comparison.left === now.comparison.left &&
    old.comparison.right === now.comparison.right &&
    (old.comparison.right !== "" || old.negated === now.negated);
  if (!extra.every((now) => missing.some((old) => isAltered(old, now)))) return [];
  return guards.flatMap((check): Drift | [] => {
    const gone = atomsOf(check.formula).filter((atom) => missing.includes(atom));
    if (gone.length === 0 || !(survives(check, revision) || gone.length < had.length)) return [];
    const altered = extra.find((now) => gone.some((old) => isAltered(old, now)));
    const rest = atomsOf(check.formula).filter((atom) => !gone.includes(atom));
    const heir = heirs.find(({ formula }) =>
      atomsOf(formula).some((atom) => atom === altered || rest.map(shapeOf).includes(shapeOf(atom))),
    );
    const [rule, subject, predicate] = verdictOn(altered, heir, helper.unit.name);
    const { unit } = revision.after;
    return {
      rule,
      source: unit.source,
      offset: placeAfter(check.node, revision.after),
      message: `${subject}${within(unit)} ${predicate}.`,
      before: quoted(check),
      after: heir ? quoted(heir) : "",
      check,
      isDoubtful: isReworked(revision),
    };
  });
}

function verdictOn(altered: Atom | undefined, heir: Check | undefined, helper: string): Verdict {
  if (altered) return ["DRIFT-04", "A comparison", `changed as it moved to ${helper}`];
  return heir
    ? ["DRIFT-02", "A condition", `lost a part as it moved to ${helper}`]
    : ["DRIFT-01", "A guard", `was left out when others moved to ${helper}`];
}
