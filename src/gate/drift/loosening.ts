import { type Check, isRuling } from "./checks.ts";
import { offsetOf, type Verdict } from "./drift.ts";
import { isFailure, statementsOf } from "./exits.ts";
import { type Atom, atomsOf, atomsOnlyIn, implies, keysOf, spelling } from "./formula.ts";
import { isFedAlike } from "./inputs.ts";
import { hasMoved, isHandledAnew, newUses, subjectsOf, testedBy, testsWhatIsGone } from "./moves.ts";
import { contextOf, isNarrower } from "./reach.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { keyOf } from "./tokens.ts";
import { hasLaxerTest } from "./widening.ts";
import { isAboutPlatform, isPermission } from "./words.ts";

/** Says that the members of a value are there to be read. */
const TYPE_TEST = /^(?:isinstance )?(.+?) (?:instanceof )?[A-Z]\w+$|^typeof (.+) - "\w+" == 0$|^"\w+" in (.+)$/;
const typedBy = (key: string): string | undefined => TYPE_TEST.exec(key)?.slice(1).find(Boolean);

/** How `now` lets more through than `old`, if it does and no other code makes up for it. */
export function loosening(old: Check, now: Check, revision: Revision, all: Revisions): Verdict | undefined {
  const isShell = holdsOnlyGuards(old, revision.before) && holdsOnlyGuards(now, revision.after);
  const stops = old.outcome === "refuses" || old.outcome === "leaves" || isShell || complains(old);

  // Nothing says which way a loop or a bare value points.
  if (old.outcome === "value" || old.outcome === "repeats") return undefined;
  if (hasLaxerTest(old, now)) return ["DRIFT-02", "A condition", "was weakened"];
  const [narrow, wide] = stops ? [now.formula, old.formula] : [old.formula, now.formula];
  if (!implies(narrow, wide)) {
    // A range that lost one end as its other end moved.
    const hasLostEnd = old.outcome === "refuses" && isNarrower(narrow, wide) && revision.gained.length === 1;
    return hasLostEnd && isFedAlike(old, now, revision) ? ["DRIFT-02", "A condition", "was weakened"] : undefined;
  }
  if (implies(wide, narrow)) return undefined;

  // `a === true || a === null` only looks as if it always held.
  const hasConstant = /(^|[(∧∨])(true|false)($|[)∧∨])/.test(spelling(now.formula));
  if (hasConstant && (stops ? implies(narrow, false) : implies(true, wide)))
    return ["DRIFT-02", "A condition", `is now always ${!stops}`];

  const [dropped, added] = [atomsOnlyIn(old.formula, now.formula), atomsOnlyIn(now.formula, old.formula)];
  const elsewhere = (check: Check, others: Check[], { checks }: Reading): string[] =>
    [contextOf(check.node, checks), ...others.filter((one) => one !== check).map(({ formula }) => formula)].flatMap(
      keysOf,
    );
  const [nowTested, onceTested] = [
    elsewhere(now, revision.gained, revision.after),
    elsewhere(old, revision.lost, revision.before),
  ];
  if (dropped.some(({ key }) => nowTested.includes(key)) || added.some(({ key }) => onceTested.includes(key)))
    return undefined;
  if (added.length > 0) {
    const isPresence = ({ key, implied }: Atom): boolean =>
      implied ||
      keysOf(old.formula).some(
        (other) => other.includes(`${key} `) || other.endsWith(` in ${key}`) || other.includes(`${typedBy(key)} . `),
      );
    const around = keysOf(contextOf(now.node, revision.after.checks));
    const hasTakenIn = keysOf(contextOf(old.node, revision.before.checks)).some((key) => !around.includes(key));
    // `user && !user.isAdmin` lets in whoever is not signed in.
    if ((added.every(isPresence) && !(stops && isPermission(keyOf(testedBy(old))))) || hasTakenIn) return undefined;
    const grantsTo = (atoms: Atom[], isAbout: (name: string) => boolean): boolean =>
      atoms.some(({ tokens, negated }) => !negated && isAbout(keyOf(tokens)));
    const isSpecial = grantsTo(atomsOf(old.formula), isPermission) || grantsTo(added, isPermission);
    if (isSpecial || isShell || isRuling(old, revision.after.unit.name))
      return ["DRIFT-03", "A check", "has a new exemption"];
    return stops ? ["DRIFT-03", "A guard", "now applies in fewer cases"] : undefined;
  }
  const tokens = dropped.flatMap((atom) => atom.tokens);
  if (dropped.length > 0) {
    if (dropped.every((atom) => isAboutPlatform(keyOf(atom.tokens))) || testsWhatIsGone(tokens, revision))
      return undefined;
    if (dropped.every((atom) => atom.implied || isCovered(atom, now))) return undefined;
    // A function that moved may have left a case behind.
    if (old.outcome === "runs" && revision.before.unit.path !== revision.after.unit.path) return undefined;
    // Split between two branches, each of which keeps a part.
    const isSplit = (other: Check): boolean =>
      other !== now && keysOf(other.formula).some((key) => keysOf(old.formula).includes(key));
    if (revision.gained.some(isSplit)) return undefined;
    const stillTested = subjectsOf(testedBy(now));
    const uses = newUses(revision).filter(({ path }) => !stillTested.some((one) => path.startsWith(one)));
    if (
      isHandledAnew(tokens, revision, uses) ||
      hasMoved(
        old,
        dropped.map(({ key }) => key),
        revision,
        all,
      )
    )
      return undefined;
  }
  return ["DRIFT-02", "A condition", "was weakened"];
}

/** Work that handles its own failures, or passes a callback, complains of nothing. */
const NESTS = /(^| )(if|try|function|func|=>|for)( |$)/;

/** A short branch that reports or records a failure is a guard, though it has no exit. */
function complains({ node, outcome, effect }: Check): boolean {
  const isShort = statementsOf(node.field("consequence") ?? node).length <= 2 && !NESTS.test(effect);
  return outcome === "runs" && isShort && (isFailure(effect) || /^(\w+ \. )*warn(ing)?\b/i.test(effect));
}

/** Such a branch is a part of their conditions: the less often it is taken, the more gets through. */
function holdsOnlyGuards({ node, outcome }: Check, { checks }: Reading): boolean {
  const body = outcome === "runs" && !node.field("alternative") && node.field("consequence");
  const starts = checks.flatMap((one) => (one.isGuard && one.outcome === "refuses" ? offsetOf(one.node) : []));
  const statements = body ? statementsOf(body) : [];
  return statements.length > 0 && statements.every((one) => starts.includes(offsetOf(one)));
}

/** Each test on the left is made by the one on its right too, given the same value. */
const COVERS: [narrow: RegExp, wide: RegExp, isOpposite: boolean][] = [
  [/^([\w .]+)$/, /\b(trim|strip|TrimSpace|is(Safe)?Integer|isArray|isinstance|instanceof)\b/, false],
  [/^typeof (.+) - "(?:object|function)" == 0$/, /\b(isArray|instanceof)\b/, false],
  [/^"(\w+)" in /, /\b(isArray|instanceof)\b/, false],
  [/^(?:Number \. )?isNaN (.+)$/, /\bis(Finite|(Safe)?Integer)\b/, true],
];

function isCovered({ key, negated }: Atom, now: Check): boolean {
  return COVERS.some(([narrow, wide, isOpposite]) => {
    const subject = narrow.exec(key)?.[1];
    const isSameWay = (other: Atom): boolean => (other.negated !== negated) === isOpposite;
    return atomsOf(now.formula).some(
      (other) => wide.test(other.key) && ` ${other.key} `.includes(` ${subject} `) && isSameWay(other),
    );
  });
}
