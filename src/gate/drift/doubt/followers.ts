import { surplus } from "../../../core/surplus.ts";
import type { Check } from "../checks.ts";
import type { Drift } from "../drift.ts";
import { type Atom, atomsOf, atomsOnlyIn, isEquivalent } from "../formula.ts";
import { testedBy } from "../moves.ts";
import { nextStatement } from "../nearby.ts";
import type { Reading, Revision } from "../revisions.ts";
import { tokensIn } from "../survival.ts";
import { isName, isNumber, keyOf } from "../tokens.ts";

/** Whether a changed comparison may only have followed other edits to its function or its file. */
export const mayFollowEdits = (drift: Drift, revision: Revision, hasCompany: boolean): boolean =>
  isPeeled(drift) ||
  followsIndex(drift, revision) ||
  isLooserByHabit(drift, revision) ||
  onlyTookChain(drift) ||
  isRenamedToOpposite(drift, revision) ||
  (hasCompany && isRecounted(drift));

/** `a && a.b !== c` and `a?.b !== c` differ only when there is no `a`. */
function onlyTookChain({ check, heir }: Drift): boolean {
  if (!check || !heir) return false;
  const opposes = (atom: Atom): boolean =>
    atomsOf(check.formula).some(({ key, negated }) => key === atom.key && negated !== atom.negated);
  return atomsOf(heir.formula).some((atom) => atom.implied && opposes(atom));
}

/** As when `cancelRetry` becomes `shouldRetry`, or `isFuture` becomes `isPast`. */
function isRenamedToOpposite({ check, heir }: Drift, { before, after }: Revision): boolean {
  if (!check || !heir) return false;
  const [old, now] = [atomsOf(check.formula), atomsOf(heir.formula)];
  if (old.every(({ negated }, at) => negated === now[at]?.negated)) return false;
  const namesIn = ({ condition }: Check): string[] => tokensIn(condition, after).filter(isName);
  const [was, is] = [namesIn(check), namesIn(heir)];
  return before.unit.name !== after.unit.name || (was.length === is.length && surplus(was, is).length > 0);
}

/** A count of parts, or a position, that is one more or one less. It moves whenever a part comes or goes. */
function isRecounted({ check, heir }: Drift): boolean {
  if (!check || !heir) return false;
  const [[old], [now]] = [atomsOnlyIn(check.formula, heir.formula), atomsOnlyIn(heir.formula, check.formula)];
  if (!old?.comparison || old.comparison.operator !== now?.comparison?.operator) return false;
  const { left, right, relation, bound } = old.comparison;
  // A loop's count is most often that of a table.
  if (check.outcome === "repeats" && right === "") return true;
  const isCount = relation === "==" || right !== "" || /\b(len|length)\b/.test(left);
  return isCount && old.tokens.some(isNumber) && Math.abs(bound - now.comparison.bound) === 1;
}

/** Along with other edits, `==` for `===` is most often a habit, between values of one type. */
function isLooserByHabit({ check, heir }: Drift, { before, after }: Revision): boolean {
  if (!check || !heir) return false;
  return isEquivalent(check.formula, heir.formula) && before.tokens.length !== after.tokens.length;
}

/** The statement after a check, or after its loop. */
export const sequelOf = ({ node }: Check): string =>
  nextStatement(node.kind() === "for_clause" ? (node.parent() ?? node) : node)
    ?.text()
    .replace(/\s/g, "") ?? "";

/** A loop that runs one time more or less may have taken in the step after it, or given one up. */
function isPeeled({ check, heir }: Drift): boolean {
  if (check?.outcome !== "repeats" || !heir) return false;
  const [[old], [now]] = [atomsOnlyIn(check.formula, heir.formula), atomsOnlyIn(heir.formula, check.formula)];
  return (
    Math.abs((old?.comparison?.bound ?? 0) - (now?.comparison?.bound ?? 0)) === 1 && sequelOf(check) !== sequelOf(heir)
  );
}

/** A test of a list's length follows the places at which the list is read. */
function followsIndex({ check }: Drift, { before, after }: Revision): boolean {
  const [, list] = /\b(\w+) \. length\b/.exec(check ? keyOf(testedBy(check)) : "") ?? [];
  const places = ({ tokens }: Reading): string =>
    tokens.filter((token, at) => isNumber(token) && tokens[at - 1] === "[" && tokens[at - 2] === list).join();
  return list !== undefined && places(before) !== places(after);
}
