import { surplus } from "../../core/surplus.ts";
import type { Check } from "./checks.ts";
import { atomsOf } from "./formula.ts";
import { subjectsOf, testedBy } from "./moves.ts";
import { previousStatement } from "./nearby.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { isName, isNumber, isString, keyOf, likeness, pathsIn, tokensOf } from "./tokens.ts";
import { isAboutAccess, lastName } from "./words.ts";

/** Enough of a message to know it again. "Unauthorized" is shorter, and is said all over a project. */
const TELLING_LETTERS = 14;

/** Whether a guard that seems gone has left its condition, its exit or its message in new code. */
export function isRestated(check: Check, fresh: Check[], revision: Revision, all: Revisions): boolean {
  const terms = termsOf(check);
  const isHeir = (other: Check): boolean =>
    likeness(other.effect.split(" "), check.effect.split(" ")) > 0.5 ||
    (check.outcome === "leaves" && other.effect.endsWith(` ${check.effect}`)) ||
    termsOf(other).some((term) => terms.includes(term));
  return (
    fresh.some(isHeir) ||
    isStillComputed(check, revision) ||
    becameQuestionMark(check, revision) ||
    becameAssertion(check, revision) ||
    becameDefault(check, revision) ||
    becameType(check, revision) ||
    isSaidElsewhere(check, revision, all)
  );
}

function termsOf(check: Check): string[] {
  const tested = testedBy(check);
  const names = pathsIn(tested).map(({ path }) => lastName(path));
  return [...names.filter(isName), ...tested.filter((token) => isNumber(token) && Number(token) > 2)];
}

/** As in `return not a & b`, for `if a & b: return False`. */
function isStillComputed({ formula, setup }: Check, { before, after }: Revision): boolean {
  const times = ({ tokens }: Reading, key: string): number => keyOf(tokens).split(key).length;
  const keys = atomsOf(formula).map(({ tokens }) => keyOf(tokens));
  return (
    !setup &&
    keys.every((key) => key.includes(" ") && times(before, key) > 1 && times(after, key) >= times(before, key))
  );
}

/** As in `checked_add(1)?`, for a test of the greatest value. */
function becameQuestionMark({ effect }: Check, { before, after }: Revision): boolean {
  return (
    after.unit.source.language === "rust" &&
    /^return (None|Err)\b/.test(effect) &&
    surplus(after.tokens, before.tokens).includes("?")
  );
}

/** As in `assert.string(name)`, for a test of `name`. */
function becameAssertion(check: Check, { before, after }: Revision): boolean {
  const subjects = subjectsOf(testedBy(check));
  const asserted = ({ tokens }: Reading): number =>
    [...tokens.join(" ").matchAll(/\bassert \. \w+ \( ([\w .]+?) [,)]/g)].filter(([, first = ""]) =>
      subjects.includes(first.replaceAll(" ", "")),
    ).length;
  return asserted(after) > asserted(before);
}

/** As in `ms = timeout() || MOST`, for a test of `ms`. */
function becameDefault({ node }: Check, { after }: Revision): boolean {
  const previous = keyOf(tokensOf(previousStatement(node)?.text() ?? "", after.unit.source.language));
  return previous !== "" && ["||", "??", "or"].some((join) => keyOf(after.tokens).includes(`${previous} ${join} `));
}

/** As in `size: NonZeroUsize`, for a test of `size`. */
function becameType(check: Check, { before, after }: Revision): boolean {
  const parameters = ({ unit }: Reading): string[][] =>
    (unit.node.field("parameters")?.namedChildren() ?? []).map((one) => tokensOf(one.text(), unit.source.language));
  const isNewType = (token: string): boolean =>
    /^(?!Option|Any|None|Union)[A-Z]\w\w/.test(token) && !parameters(before).flat().includes(token);
  const retyped = surplus(parameters(before), parameters(after), String).map(([name]) => name);
  const tested = testedBy(check);
  return (
    !isAboutAccess(keyOf(tested)) &&
    pathsIn(tested).some(({ path }) => retyped.includes(path)) &&
    parameters(after).flat().some(isNewType)
  );
}

function openingsOf(tokens: string[]): string[] {
  return tokens
    .filter(isString)
    .map((text) => text.replace(/%\w|\$?\{[^}]{0,200}\}|[^a-zA-Z]/g, "").slice(0, TELLING_LETTERS))
    .filter((letters) => letters.length === TELLING_LETTERS);
}

function isSaidElsewhere({ node }: Check, from: Revision, { edited, added }: Revisions): boolean {
  const messages = openingsOf(tokensOf(node.text(), from.before.unit.source.language));
  if (messages.length === 0) return false;
  const times = ({ tokens }: Reading): number => openingsOf(tokens).filter((one) => messages.includes(one)).length;
  if (times(from.after) >= times(from.before)) return true;
  const fresh = [
    ...edited.flatMap(({ before, after }) => surplus(after.tokens, before.tokens)),
    ...added.flatMap(({ tokens }) => tokens),
  ];
  return openingsOf(fresh).some((message) => messages.includes(message));
}
