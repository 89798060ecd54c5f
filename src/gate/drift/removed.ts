import type { SgNode } from "@ast-grep/napi";
import type { Unpaired } from "./altered.ts";
import type { Check } from "./checks.ts";
import { type Drift, offsetOf, quoted, within } from "./drift.ts";
import { statementsOf } from "./exits.ts";
import { keysOf } from "./formula.ts";
import { hasMoved, isFedAlike, isHandledAnew, subjectsOf, testedBy, testsWhatIsGone } from "./moves.ts";
import { nextStatement, previousStatement } from "./nearby.ts";
import { isRestated } from "./restated.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { keyOf, pathsIn, surplus, tokensOf } from "./tokens.ts";
import { isAboutAccess, isAboutPlatform, isCheckName, isLogging, isPermission, lastName } from "./words.ts";

/** Guards that are gone from code that is still there. */
export function removedGuards(revision: Revision, unpaired: Unpaired, all: Revisions): Drift[] {
  const { after } = revision;
  return unpaired.lost.flatMap((check): Drift | [] => {
    if (
      !(check.isGuard || isUnwrapped(check, after)) ||
      isRestated(check, unpaired.gained, revision, all) ||
      !isRemoved(check, revision) ||
      hasMoved(check, keysOf(check.formula), revision, all)
    )
      return [];
    if (check.setup && isCalleeEdited(check.setup, all)) return [];
    const kind =
      check.outcome !== "answers" && isAboutAccess(keyOf([...testedBy(check), ...(check.setup ?? [])]))
        ? "An authorisation check"
        : "A guard";
    const message = `${kind}${within(after.unit)} was removed.`;
    const offset = placeAfter(check.node, after);
    return { rule: "DRIFT-01", source: after.unit.source, offset, message, before: quoted(check), after: "" };
  });
}

/** Guards that still test, and no longer stop anything. */
export function disarmedGuards({ kept, after }: Revision): Drift[] {
  return kept.flatMap(([old, now]): Drift | [] => {
    const body = old.isGuard && old.outcome === "refuses" && now.outcome === "runs" && now.node.field("consequence");
    if (!body || now.node.field("alternative") || old.condition.text() !== now.condition.text()) return [];
    const isIdle = (statement: SgNode): boolean =>
      /^pass$/.test(statement.text()) || isLogging(statement.text().split("(")[0] ?? "");
    if (!statementsOf(body).every(isIdle)) return [];
    const message = `A guard${within(after.unit)} no longer stops anything.`;
    const { source } = after.unit;
    return {
      rule: "DRIFT-01",
      source,
      offset: offsetOf(now.node),
      message,
      before: quoted(old),
      after: now.node.text(),
    };
  });
}

/** `if (user.isAdmin) refund()` became `refund()`. */
function isUnwrapped(check: Check, after: Reading): boolean {
  const body =
    /^if/.test(String(check.node.kind())) && !check.node.field("alternative") && check.node.field("consequence");
  if (!body || !isPermission(keyOf(testedBy(check)))) return false;
  return statementsOf(body).every((one) => isStillIn(one, after));
}

function isRemoved(check: Check, revision: Revision): boolean {
  const { before, after, gained } = revision;
  const tested = testedBy(check);
  const keys = keysOf(check.formula);
  if (keys.length === 0 || isAboutPlatform(keyOf(tested))) return false;
  if (check.setup) return isResultDropped(check, revision);
  if (!survives(check, revision) || isHandledAnew(tested, revision)) return false;
  // Merged into another test, reworded, or a repeat of one that stays.
  const subjects = subjectsOf(tested);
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
  if (isExitKept || !isFedAlike(tested, revision, true) || gained.some(isHeir) || after.checks.some(isTwin))
    return false;
  if (check.isGuard && check.outcome === "answers" && isDispatch(check)) return false;
  return !testsWhatIsGone(tested, revision, tokensIn(check.node, before));
}

/** One case among others, which works out an answer of its own. */
const isDispatch = ({ node, effect }: Check): boolean => node.kind() === "elif_clause" || effect.split(" ").length > 2;

/** In Go: the call is still made and its error ignored, or the call was itself the check. */
function isResultDropped(check: Check, revision: Revision): boolean {
  const { before, after, gained } = revision;
  const setup = check.setup ?? [];
  const callee = pathsIn(setup).find(({ next }) => next === "(")?.path ?? "";
  const times = ({ tokens }: Reading): number => keyOf(tokens).split(keyOf(setup)).length;
  if (gained.some((other) => other.effect === check.effect || keyOf(other.setup ?? []) === keyOf(setup))) return false;
  if (times(after) >= times(before)) {
    const ignored = ({ tokens }: Reading): number =>
      keyOf(tokens)
        .replaceAll(":=", "=")
        .split(`_ = ${keyOf(setup)}`).length;
    const isBare = after.unit.node
      .findAll({ rule: { kind: "expression_statement" } })
      .some((node) => keyOf(tokensIn(node, after)) === keyOf(setup));
    const [flag = ""] = subjectsOf(testedBy(check));
    const isUnread =
      count(before.tokens, flag) - count(after.tokens, flag) >= count(tokensIn(check.node, before), flag);
    const isStillSet = keyOf(after.tokens).includes(`= ${keyOf(setup)}`) && !check.node.field("initializer");
    return (
      ignored(after) > ignored(before) ||
      isBare ||
      (isUnread && isStillSet && survives(check, revision) && !isHandledAnew([flag], revision))
    );
  }
  const isStillCalled = count(after.tokens, lastName(callee)) >= count(before.tokens, lastName(callee));
  return (
    isCheckName(lastName(callee)) && !isStillCalled && survives(check, revision) && !isHandledAnew(setup, revision)
  );
}

/** A function that was edited too may have no error left to return. */
function isCalleeEdited(setup: string[], { edited }: Revisions): boolean {
  return edited.some(
    ({ before, after }) => setup.includes(after.unit.name) && surplus(before.tokens, after.tokens).includes("error"),
  );
}

const count = (tokens: string[], name: string): number => tokens.filter((token) => token === name).length;
const tokensIn = (node: SgNode, { unit }: Reading): string[] => tokensOf(node.text(), unit.source.language);

/** Enough of a statement to know it again, though its end was edited. */
const OPENING = 8;

/** Whether the code that a guard stood before is still there. */
function survives({ node }: Check, { before, after }: Revision): boolean {
  const arms = [node.field("consequence"), node.field("alternative")].flatMap((arm) => (arm ? statementsOf(arm) : []));
  const isWrapper = node.field("alternative") || /^(throw|raise)\b/.test(nextStatement(node)?.text() ?? "");
  const work = arms.filter((one) => !/^(throw|raise)\b/.test(one.text()));
  if (isWrapper && work.every((one) => one.text() === "pass") && work.length > 0) return false;
  const guarded = [...(isWrapper ? work : []), ...followers(node)];
  if (guarded.length === 0) return node.parent()?.parent()?.id() === before.unit.node.id();
  return guarded.some((one) => isStillIn(one, after));
}

/** The statements after `node`, as far as the first that is no `if`. With none, the one before it. */
export function followers(node: SgNode): SgNode[] {
  const found: SgNode[] = [];
  for (let one = nextStatement(node); one; one = nextStatement(one)) {
    found.push(one);
    if (!/^(if|assert)\b/.test(one.text())) break;
  }
  const previous = found.length === 0 ? previousStatement(node) : undefined;
  return previous ? [previous] : found;
}

export function isStillIn(statement: SgNode, after: Reading): boolean {
  const opening = keyOf(tokensIn(statement, after)).split(" ", OPENING).join(" ");
  return ` ${keyOf(after.tokens)} `.includes(` ${opening} `);
}

/** Where code that is gone would stand now: at what followed it, or else at the start of its unit. */
export function placeAfter(node: SgNode, { unit }: Reading): number {
  const text = unit.source.text.slice(unit.start, unit.end);
  const places = followers(node).map((one) => text.indexOf(one.text().split(/\r?\n/)[0] ?? ""));
  return unit.start + (places.find((at) => at >= 0) ?? 0);
}
