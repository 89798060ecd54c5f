import type { Unpaired } from "./altered.ts";
import type { Check } from "./checks.ts";
import { type Drift, quoted, within } from "./drift.ts";
import { exitOf, statementsOf } from "./exits.ts";
import { keysOf } from "./formula.ts";
import { isCalleeEdited, isResultDropped } from "./go-errors.ts";
import { isFedAlike } from "./inputs.ts";
import { guardsAccess, hasMoved, isHandledAnew, newUses, subjectsOf, testedBy, testsWhatIsGone } from "./moves.ts";
import { nextStatement } from "./nearby.ts";
import { isRestated } from "./restated.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { isStillIn, leavesValueBare, placeAfter, survives, tokensIn } from "./survival.ts";
import { keyOf } from "./tokens.ts";
import { isAboutPlatform, isCheckName, isDenial, isPermission, lastName } from "./words.ts";

/** Guards that are gone from code that is still there. */
export function removedGuards(revision: Revision, unpaired: Unpaired, all: Revisions): Drift[] {
  const { after } = revision;
  const repurposed = revision.kept.flatMap(([old, now]) =>
    old.outcome === "value" && now.outcome !== "value" ? now : [],
  );
  const fresh = [...unpaired.gained, ...repurposed];
  return unpaired.lost.flatMap((check): Drift | [] => {
    if (!check.isGuard && !isUnwrapped(check, after)) return [];
    // Once the value has been used unchecked, only another check can make up for the guard.
    const isBare = leavesValueBare(check, revision);
    const mayReplace = (other: Check): boolean => !isBare || other.outcome !== "runs";
    if (
      onlyPicksError(check, revision) ||
      isRestated(check, fresh.filter(mayReplace), revision, all) ||
      !isRemoved(check, { ...revision, gained: revision.gained.filter(mayReplace) }, isBare) ||
      hasMoved(check, keysOf(check.formula), revision, all)
    )
      return [];
    if (check.setup && isCalleeEdited(check.setup, all)) return [];
    const kind = check.outcome !== "answers" && guardsAccess(check) ? "An authorisation check" : "A guard";
    const message = `${kind}${within(after.unit)} was removed.`;
    const offset = placeAfter(check.node, after);
    return { rule: "DRIFT-01", source: after.unit.source, offset, message, before: quoted(check), after: "", check };
  });
}

/** With the guard or without it, an error is passed on: it only chose which. */
function onlyPicksError(check: Check, { before }: Revision): boolean {
  const next = check.node.field("alternative") ?? nextStatement(check.node);
  const isAboutError = /^(errors \. \w+ )?(err|error|e|exc)\b/.test(keyOf(testedBy(check)));
  if (!next || !isAboutError || check.setup || check.isInverted || check.outcome !== "refuses") return false;
  const { language } = before.unit.source;
  return exitOf(next, language, "") === "refuses" || (language === "go" && next.text() === "return");
}

/** `if (user.isAdmin) refund()` became `refund()`. */
function isUnwrapped(check: Check, after: Reading): boolean {
  const body =
    /^if/.test(String(check.node.kind())) && !check.node.field("alternative") && check.node.field("consequence");
  if (!body || !isPermission(keyOf(testedBy(check)))) return false;
  return statementsOf(body).every((one) => isStillIn(one, after));
}

function isRemoved(check: Check, revision: Revision, isBare: boolean): boolean {
  const { before, after, gained } = revision;
  const tested = testedBy(check);
  const keys = keysOf(check.formula);
  if (keys.length === 0 || isAboutPlatform(keyOf(tested))) return false;
  if (check.effect === "assert" && assertsWhatIsUnused(check, revision)) return false;
  if (check.setup) return isResultDropped(check, revision);
  const uses = newUses(revision).filter(({ path }) => !isBare || isCheckName(lastName(path)));
  // Who may act is asked of whatever the function goes on to do, unless it has handed its work over.
  const outlivesWork = isDenial(check.effect) && guardsAccess(check) && after.tokens.length * 2 > before.tokens.length;
  if (!(outlivesWork || survives(check, revision)) || isHandledAnew(tested, revision, uses, guardsAccess(check)))
    return false;
  // Merged into another test, reworded, or a repeat of one that stays.
  const subjects = subjectsOf(tested).flatMap((subject) => [subject, lastName(subject)]);
  const isHeir = (other: Check): boolean => subjectsOf(testedBy(other)).some((subject) => subjects.includes(subject));
  const isTwin = (other: Check): boolean =>
    (other.isGuard || other.effect.endsWith(check.effect)) && keys.every((key) => keysOf(other.formula).includes(key));
  const exits = ({ tokens }: Reading): number => `${keyOf(tokens)} `.split(`${check.effect} `).length;
  const isExitKept =
    check.isGuard &&
    check.effect.includes(" ") &&
    exits(before) > 1 &&
    exits(after) >= exits(before) &&
    !check.node.field("alternative");
  if (isExitKept || !isFedAlike(check, undefined, revision) || gained.some(isHeir) || after.checks.some(isTwin))
    return false;
  if (check.isGuard && check.outcome === "answers" && isDispatch(check)) return false;
  return !testsWhatIsGone(tested, revision, tokensIn(check.node, before));
}

/** An assertion that a value is there serves the code that uses it, and goes with that code. */
function assertsWhatIsUnused({ formula }: Check, { before, after }: Revision): boolean {
  const uses = ({ tokens }: Reading, key: string): number => ` ${keyOf(tokens)} `.split(` ${key} `).length - 1;
  return keysOf(formula).every((key) => uses(before, key) > 1 && uses(after, key) === 0);
}

/** One case among others, which works out an answer of its own. */
const isDispatch = ({ node, effect }: Check): boolean => node.kind() === "elif_clause" || effect.split(" ").length > 2;
