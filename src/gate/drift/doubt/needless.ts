import { surplus } from "../../../core/surplus.ts";
import type { Check } from "../checks.ts";
import type { Drift } from "../drift.ts";
import { type Atom, atomsOf, atomsOnlyIn, keysOf } from "../formula.ts";
import { subjectsOf, testedBy } from "../moves.ts";
import { previousStatement } from "../nearby.ts";
import type { Reading, Revision } from "../revisions.ts";
import { tokensIn } from "../survival.ts";
import { isName, keyOf } from "../tokens.ts";
import { isCheckName, isNamedAsCheck, lastName } from "../words.ts";

// Conditions that look like checks, and as often hold no rule. Only types or callers could tell.

export function mayHoldNoRule({ rule, check, heir }: Drift, revision: Revision): boolean {
  const { after } = revision;
  if (!check || rule === "DRIFT-04") return false;
  if (asksForPlatform(check)) return true;
  if (isPlainAnswer(check, rule, after.unit.name)) return true;
  if (!heir)
    return (
      rule === "DRIFT-01" && [narrowsType, endsChain, isShortCut, isFastPath, isAssured].some((is) => is(check, after))
    );
  const [dropped, added] = [atomsOnlyIn(check.formula, heir.formula), atomsOnlyIn(heir.formula, check.formula)];
  if (added.length > 0)
    return listsInputs(check) || addsSource(check, heir, revision) || added.every((atom) => boundsIndexIn(check, atom));
  return dropped.length > 0 && dropped.every((atom) => isReadBy(heir, atom) || isPrecaution(atom, check, heir));
}

/** Support for an old runtime or a platform ends with its test. */
const asksForPlatform = (check: Check): boolean =>
  /\b(process \. (versions?|platform)|runtime \. (Version|GOOS)|os \. name|sys \. platform|typeof [A-Z]\w+ [=!]==? "undefined")/.test(
    keyOf(testedBy(check)),
  );

const isAbsence = ({ negated, comparison, tokens }: Atom): boolean =>
  negated && !comparison && !/\( [^)]/.test(tokens.join(" "));

/** A guard against there being nothing at all follows the list of what there can be. */
const listsInputs = ({ formula }: Check): boolean => atomsOf(formula).length > 2 && atomsOf(formula).every(isAbsence);

/** `if (!file && !url)`, in a function that now goes on to use `url`. A flag that exempts is only tested. */
function addsSource(check: Check, heir: Check, { before, after }: Revision): boolean {
  const times = (tokens: string[], name: string): number => tokens.filter((token) => token === name).length;
  const tested = after.checks.flatMap(({ condition }) => tokensIn(condition, after));
  const isUsed = (name: string): boolean =>
    times(after.tokens, name) - times(before.tokens, name) - times(tested, name) > 1;
  const names = surplus(tokensIn(heir.condition, after), tokensIn(check.condition, before)).filter(isName);
  return atomsOf(heir.formula).every(({ negated, comparison }) => negated && !comparison) && names.some(isUsed);
}

const TYPE_TEST =
  /\b(typeof|instanceof|isinstance|hasattr|callable|is(Array|Buffer|String|Function|Object|Boolean|Number|Undefined|Null|Nil))\b/;

export const testsType = ({ tokens }: Atom): boolean => TYPE_TEST.test(tokens.join(" "));

/** Whether a value is there, and of which type. Callers and types often settle both. */
export const testsShape = (atom: Atom): boolean => isAbsence(atom) || testsType(atom);

/** As after `const page = mustLoad()`, for a test of `page`. */
function isAssured({ node, formula }: Check): boolean {
  const [, name = "", callee = ""] =
    /(\w{1,200}) :?= (?:await )?([\w.]{1,200})\(/.exec(previousStatement(node)?.text() ?? "") ?? [];
  return isCheckName(lastName(callee)) && atomsOf(formula).every((atom) => isAbsence(atom) && atom.key === name);
}

/** In a branch that refuses nothing, a test of presence, size or type is there for safety, and goes when it is needless. */
function isPrecaution(atom: Atom, { outcome }: Check, heir: Check): boolean {
  const { key, tokens, comparison } = atom;
  if (outcome === "refuses" || outcome === "grants") return false;
  if (!comparison && keysOf(heir.formula).some((other) => key.startsWith(`${other} . `) && !tokens.includes("(")))
    return true;
  return (
    testsType(atom) ||
    /\b(len|length|null|undefined|nil|None)\b/.test(keyOf(tokens)) ||
    (comparison ? comparison.right === "" && Math.abs(comparison.bound) <= 1 : !key.includes(" "))
  );
}

/**
 * `if (differs) return true; return false` works out a value, and one more case in `isWord` exempts nobody.
 * A function whose name says that it checks is taken at its word.
 */
function isPlainAnswer({ node, outcome }: Check, rule: Drift["rule"], owner: string): boolean {
  if (outcome !== "refuses" || isNamedAsCheck(owner)) return false;
  const answer = /^[\s{]*return (true|false)(?:, nil)?[\s;}]*$/i.exec(node.field("consequence")?.text() ?? "")?.[1];
  return /true/i.test(answer ?? "") || (answer !== undefined && rule === "DRIFT-03" && /^_?[iI]s[A-Z_]/.test(owner));
}

/** The last `else` of a chain throws for a case that is not meant to exist. */
const endsChain = ({ node, isInverted }: Check): boolean =>
  isInverted === true && /^(else_clause|if_statement)$/.test(String(node.parent()?.kind()));

/** `if (!text) return ""` gives at once what the rest would most often work out. */
const isShortCut = ({ node, formula }: Check): boolean =>
  /\breturn (""|''|\[\]|\{\}|0)[\s;}]*$/.test(node.text()) && atomsOf(formula).every(isAbsence);

/** It returned early what the function ends by returning. */
const isFastPath = ({ outcome, effect }: Check, { tokens }: Reading): boolean =>
  outcome === "answers" && /^return [a-z]\w*$/.test(effect) && keyOf(tokens).endsWith(effect);

/** Python's `assert x is not None` is mostly there for the type checker. One with a message is for people. */
const narrowsType = ({ node }: Check): boolean =>
  /^assert (?:[\w.]+ is not None|isinstance\([^"']*\))$/.test(node.text());

/** As in `len(text) > at && text[at] == '0'`. */
function boundsIndexIn(check: Check, { tokens }: Atom): boolean {
  const sized = /\blen ([\w$]+(?: \. [\w$]+)*)|(?<![\w$])([\w$]+) \. (?:length|len)\b/.exec(keyOf(tokens));
  return sized !== null && ` ${keyOf(testedBy(check))}`.includes(` ${sized[1] ?? sized[2]} [`);
}

/** As in `file && file.closed`: without its first part, a missing value fails where it is read. */
function isReadBy(heir: Check, { key, tokens }: Atom): boolean {
  const isPresence = subjectsOf(tokens).includes(key.replaceAll(" ", ""));
  return isPresence && atomsOf(heir.formula).some((other) => ` ${keyOf(other.tokens)}`.includes(` ${key} . `));
}
