import type { SgNode } from "@ast-grep/napi";
import { surplus } from "../../core/surplus.ts";
import { type Check, VERDICT } from "./checks.ts";
import { type Drift, offsetOf, quoted, within } from "./drift.ts";
import { statementsOf } from "./exits.ts";
import { atomsOf, implies, keysOf } from "./formula.ts";
import { gatesOf } from "./gates.ts";
import { isWaiver, testedBy } from "./moves.ts";
import { blockOf, depthOf, holds } from "./nearby.ts";
import type { Revision } from "./revisions.ts";
import { keyOf } from "./tokens.ts";
import { isAboutAccess, isAboutPrivilege, isCheckName, isGateName, isMereLook, isNamedAsCheck } from "./words.ts";

const SUCCESS = /^(nil|None|Ok)$/;

/** A check that is as it was. */
interface Standing {
  node: SgNode;
  text: string;
  isAccess: boolean;
  /** How many more branches it is in than it was. */
  sunk: number;
}

/** New ways round a check that stays: an early return before it, or an `if` round it. */
export function bypasses(revision: Revision): Drift[] {
  const { before, after, lost, gained } = revision;
  const onceTested = before.checks.flatMap(({ formula }) => keysOf(formula));
  const isNew = (check: Check): boolean =>
    keysOf(check.formula).every((key) => !onceTested.includes(key)) &&
    !lost.some(({ effect }) => effect === check.effect) &&
    (surplus(after.tokens, before.tokens).includes("if") || isAboutPrivilege(keyOf(testedBy(check))));
  const candidates = gained.filter(({ node, outcome }) => /^if/.test(String(node.kind())) && outcome !== "refuses");
  const standing = candidates.length > 0 ? standingIn(revision) : [];
  return candidates.filter(isNew).flatMap((check): Drift | [] => {
    const isSpecial = isAboutPrivilege(keyOf(testedBy(check))) || implies(check.formula, false);
    const passed = standing.find(({ node, isAccess, sunk }) => {
      // Python makes that test itself.
      if (node.kind() === "assert_statement" && check.condition.text() === "__debug__") return false;
      if (wraps(check, node))
        return sunk > 0 && (isSpecial || (isAccess && isFirstIn(check, node)) || isOnlyWrapper(check, node));
      const letsIn =
        isSpecial ||
        waves(check, after.unit.name) ||
        (isAccess && check.outcome === "answers" && !isAboutAccess(check.effect));
      // An exit that does nothing also passes over the branch that a check deeper down protects.
      if (check.outcome === "leaves" && depthOf(node) > depthOf(check.node) + 1) return false;
      // Unless checking is the function's job, it passes over the work too, so nothing gets through.
      if (check.outcome === "leaves" && !isAccess && !isNamedAsCheck(after.unit.name) && !isWaiver(testedBy(check)))
        return false;
      return sunk === 0 && letsIn && skips(check, node);
    });
    if (!passed) return [];
    const message = `A check${within(after.unit)} can now be skipped.`;
    return {
      rule: "DRIFT-03",
      source: after.unit.source,
      offset: offsetOf(check.node),
      message,
      before: passed.text,
      after: `${quoted(check)} … ${passed.text}`,
      heir: check,
    };
  });
}

/** In a function that only checks, to leave is to pass. Leaving when there is nothing to check lets nobody off. */
function waves({ outcome, effect, formula }: Check, owner: string): boolean {
  const isVoid = /^return( (nil|None|Ok))?$/.test(effect) && isCheckName(owner);
  const namesCase = atomsOf(formula).some(
    ({ negated, key, comparison }) => !negated && comparison?.right !== "" && !/\berr/.test(key),
  );
  const isEmpty = atomsOf(formula).every(({ negated }) => negated) && !isAboutAccess(owner);
  return outcome === "grants" ? !isEmpty : outcome === "leaves" && isVoid && namesCase && !isMereLook(owner);
}

function standingIn({ before, after, kept }: Revision): Standing[] {
  const guards = kept.flatMap(([old, now]) => {
    const tested = keyOf([...testedBy(now), ...(now.setup ?? [])]);
    const isAccess = isAboutAccess(tested);
    const isErrorPassedOn =
      (now.setup || /^err(or)?\b/.test(tested)) &&
      !/\b(validate|verify|check|auth|require|ensure|enforce|can|allow)|permi|access/i.test(tested);
    const decides =
      now.outcome === "refuses" ||
      (now.effect === VERDICT && typeof now.formula !== "boolean" && !SUCCESS.test(tested));
    const isInHandler = now.node.ancestors().some((one) => /^(catch|except)_clause$/.test(String(one.kind())));
    return decides && !isErrorPassedOn && !isInHandler
      ? { node: now.node, text: quoted(now), isAccess, sunk: depthOf(now.node) - depthOf(old.node) }
      : [];
  });
  const known = gatesOf(before);
  const gates = gatesOf(after);
  const calls = gates.flatMap(({ name, node, text }) => {
    const [was = [], is = []] = [known, gates].map((all) => all.filter((gate) => gate.name === name));
    // A call that is new in its branch leaves the others as they were.
    const old = was.length === is.length ? was[is.findIndex((gate) => gate.node === node)]?.node : undefined;
    return node && old ? { node, text, isAccess: isGateName(name), sunk: depthOf(node) - depthOf(old) } : [];
  });
  return [...guards, ...calls];
}

const wraps = ({ node }: Check, inner: SgNode): boolean =>
  !node.field("alternative") && holds(node.field("consequence"), inner);

/** Where other work leads the branch, the branch was made for that work. */
function isFirstIn({ node }: Check, inner: SgNode): boolean {
  const [first] = statementsOf(node.field("consequence") ?? node);
  return holds(first, inner);
}

/** The `if` holds the check and nothing else. */
function isOnlyWrapper({ node }: Check, inner: SgNode): boolean {
  const body = node.field("consequence")?.text() ?? "";
  return /^[\s{};]*$/.test(body.replace(inner.text(), ""));
}

function skips({ node, outcome }: Check, later: SgNode): boolean {
  const owner = (one: SgNode) =>
    one
      .ancestors()
      .find((outer) => /function|func_literal|closure|method/.test(String(outer.kind())))
      ?.id();
  return (
    outcome !== "runs" &&
    owner(node) === owner(later) &&
    node.range().end.index <= offsetOf(later) &&
    holds(blockOf(node), later)
  );
}
