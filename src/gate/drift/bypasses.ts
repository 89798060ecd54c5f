import type { SgNode } from "@ast-grep/napi";
import { type Check, VERDICT } from "./checks.ts";
import { type Drift, offsetOf, quoted, within } from "./drift.ts";
import { implies, keysOf } from "./formula.ts";
import { gatesOf } from "./gates.ts";
import { testedBy } from "./moves.ts";
import type { Revision } from "./revisions.ts";
import { keyOf, surplus } from "./tokens.ts";
import { isAboutAccess, isAboutPrivilege, isGateName } from "./words.ts";

/** A check that is as it was. */
interface Standing {
  node: SgNode;
  text: string;
  isAccess: boolean;
}

/** New ways round a check that stays: an early return before it, or an `if` round it. */
export function bypasses(revision: Revision): Drift[] {
  const { before, after, lost, gained } = revision;
  const onceTested = before.checks.flatMap(({ formula }) => keysOf(formula));
  const isNew = (check: Check): boolean =>
    keysOf(check.formula).every((key) => !onceTested.includes(key)) &&
    !lost.some(({ effect }) => effect === check.effect) &&
    surplus(after.tokens, before.tokens).includes("if");
  const candidates = gained.filter(({ node, outcome }) => /^if/.test(String(node.kind())) && outcome !== "refuses");
  const standing = candidates.length > 0 ? standingIn(revision) : [];
  return candidates.filter(isNew).flatMap((check): Drift | [] => {
    const isSpecial = isAboutPrivilege(keyOf(testedBy(check))) || implies(check.formula, false);
    const passed = standing.find(({ node, isAccess }) => {
      if (wraps(check, node)) return isSpecial || isAccess || isOnlyWrapper(check, node);
      return (
        skips(check, node) && (isSpecial || check.outcome === "grants" || (isAccess && check.outcome === "answers"))
      );
    });
    if (!passed) return [];
    const message = `A check${within(after.unit)} can now be skipped.`;
    const text = wraps(check, passed.node) ? check.node.text() : `${quoted(check)} … ${passed.text}`;
    return {
      rule: "DRIFT-03",
      source: after.unit.source,
      offset: offsetOf(check.node),
      message,
      before: passed.text,
      after: text,
    };
  });
}

function standingIn({ before, after, kept }: Revision): Standing[] {
  const known = gatesOf(before).map(({ name }) => name);
  const guards = kept.flatMap(([, now]) => {
    const tested = keyOf([...testedBy(now), ...(now.setup ?? [])]);
    const isAccess = isAboutAccess(tested);
    const isErrorPassedOn = now.setup && !isAccess && !/\b([vV]alidate|[vV]erify|[cC]heck)/.test(tested);
    return (now.outcome === "refuses" || (now.effect === VERDICT && typeof now.formula !== "boolean")) &&
      !isErrorPassedOn
      ? { node: now.node, text: quoted(now), isAccess }
      : [];
  });
  const calls = gatesOf(after).flatMap(({ name, node, text }) =>
    node && known.includes(name) ? { node, text, isAccess: isGateName(name) } : [],
  );
  return [...guards, ...calls];
}

function holds(outer: SgNode | null | undefined, node: SgNode): boolean {
  const range = outer?.range();
  return range !== undefined && range.start.index <= offsetOf(node) && offsetOf(node) < range.end.index;
}

const wraps = ({ node }: Check, inner: SgNode): boolean =>
  !node.field("alternative") && holds(node.field("consequence"), inner);

/** The `if` holds the check and nothing else. */
function isOnlyWrapper({ node }: Check, inner: SgNode): boolean {
  const body = node.field("consequence")?.text() ?? "";
  return /^[\s{};]*$/.test(body.replace(inner.text(), ""));
}

function skips({ node, outcome }: Check, later: SgNode): boolean {
  const parent = node.parent();
  const block = parent?.kind() === "expression_statement" ? parent.parent() : parent;
  return outcome !== "runs" && node.range().end.index <= offsetOf(later) && holds(block, later);
}
