import type { Check } from "./checks.ts";
import type { Drift } from "./drift.ts";
import { type Atom, atomsOf, atomsOnlyIn } from "./formula.ts";
import { subjectsOf, testedBy } from "./moves.ts";
import type { Revision } from "./revisions.ts";
import { keyOf } from "./tokens.ts";
import { isCheckName, isGranting, isRefusing } from "./words.ts";

// Conditions that look like checks, and as often hold no rule. Only types or callers could tell.

export function mayHoldNoRule({ rule, check, heir }: Drift, { after }: Revision): boolean {
  if (!check || rule === "DRIFT-04") return false;
  if (isPlainAnswer(check, rule, after.unit.name)) return true;
  if (!heir) return rule === "DRIFT-01" && narrowsType(check);
  const [dropped, added] = [atomsOnlyIn(check.formula, heir.formula), atomsOnlyIn(heir.formula, check.formula)];
  if (added.length > 0) return added.every((atom) => boundsIndexIn(check, atom));
  return dropped.length > 0 && dropped.every((atom) => isReadBy(heir, atom));
}

/**
 * `if (differs) return true; return false` works out a value, and one more case in `isWord` exempts nobody.
 * A function whose name says that it checks is taken at its word.
 */
function isPlainAnswer({ node, outcome }: Check, rule: Drift["rule"], owner: string): boolean {
  if (outcome !== "refuses" || [isCheckName, isGranting, isRefusing].some((says) => says(owner))) return false;
  const answer = /^[\s{]*return (true|false)(?:, nil)?[\s;}]*$/i.exec(node.field("consequence")?.text() ?? "")?.[1];
  return /true/i.test(answer ?? "") || (answer !== undefined && rule === "DRIFT-03" && /^_?[iI]s[A-Z_]/.test(owner));
}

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
