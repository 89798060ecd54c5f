import { surplus } from "../../core/surplus.ts";
import type { Lookup } from "./arithmetic.ts";
import { isAdapted, type Retuned } from "./bounds.ts";
import { type Check, checksOf } from "./checks.ts";
import { constantIn, lookupIn } from "./constants.ts";
import { isEquivalent, not, spelling } from "./formula.ts";
import { type Renames, renamesIn, swapsIn, withNames } from "./renames.ts";
import { isName, keyOf, likeness, type Path, pathsIn, tokensOf } from "./tokens.ts";
import { ownText, type Source, type Unit, unitsOf } from "./units.ts";
import { isCheckName } from "./words.ts";

/** Both versions of a file. One is missing if the file is new or deleted. */
export interface Versions {
  before?: Source;
  after?: Source;
}

export interface Reading {
  unit: Unit;
  tokens: string[];
  paths: Path[];
  checks: Check[];
  constant: Lookup;
}

/** A unit that a change edited. */
export interface Revision {
  before: Reading;
  after: Reading;
  /** Checks that are on both sides. */
  kept: [Check, Check][];
  lost: Check[];
  gained: Check[];
  /** Already made in `before`, so that the two sides compare. */
  renames: Renames;
}

export interface Revisions {
  edited: Revision[];
  /** Units that are new. */
  added: Reading[];
  /** Units whose names are gone. */
  deleted: Reading[];
  /** How many names came or went in all of them. */
  size: number;
}

const LEAST_LIKENESS = 0.7;
/** Short functions are all alike. */
const LEAST_TOKENS = 20;

export function revisionsOf(files: Versions[], retuned: Retuned[]): Revisions {
  const edited: Revision[] = [];
  const [deleted, added]: [Reading[], Reading[]] = [[], []];
  for (const { before, after } of files) {
    const [old, now] = [before ? unitsOf(before) : [], after ? unitsOf(after) : []];
    const identity = (unit: Unit): string => `${unit.path} ${ownText(unit)}`;
    // A constant that changed is reported once, where it is defined. So both sides read its new value.
    const constant: Lookup = (name) => {
      const source = after && constantIn(after, name) ? after : (before ?? after);
      return source && lookupIn(source)(name);
    };
    const adapted = retuned.filter(
      ({ name, home }) => isAdapted(name, before, after) && (home === after || !(after && constantIn(after, name))),
    );
    const reader = (side: "from" | "to") => (unit: Unit) =>
      read(unit, (name) => adapted.find((one) => one.name === name)?.[side] ?? constant(name));
    const fresh = surplus(now, old, identity).map(reader("to"));
    for (const one of surplus(old, now, identity).map(reader("from"))) {
      const other = takeLikest(one, fresh, ({ unit }) => unit.path === one.unit.path);
      if (!other) deleted.push(one);
      else if (one.tokens.join() !== other.tokens.join()) edited.push(revise(one, other));
    }
    added.push(...fresh);
  }
  // Renamed, or moved to another file.
  for (const one of deleted.filter(({ unit, tokens }) => unit.name && tokens.length >= LEAST_TOKENS)) {
    const isCandidate = ({ unit }: Reading): boolean =>
      unit.source.language === one.unit.source.language &&
      (unit.name === one.unit.name || unit.source.file === one.unit.source.file);
    const isLikerToOther = (now: Reading): boolean =>
      now.unit.name !== one.unit.name &&
      deleted.some(
        (rival) =>
          rival.unit.source === one.unit.source &&
          likeness(rival.tokens, now.tokens) > likeness(one.tokens, now.tokens),
      );
    const fits = (now: Reading): boolean => isCandidate(now) && areAlike(one, now) && !isLikerToOther(now);
    const other = takeLikest(one, added, fits);
    if (other) edited.push(revise(one, other));
  }
  return { edited, added, deleted, size: sizeOf(edited, [...added, ...deleted]) };
}

function sizeOf(edited: Revision[], whole: Reading[]): number {
  const changed = edited.flatMap(({ before: { tokens: old }, after: { tokens: now } }) => [
    ...surplus(old, now),
    ...surplus(now, old),
  ]);
  return [...changed, ...whole.flatMap(({ tokens }) => tokens)].filter(isName).length;
}

function read(unit: Unit, constant: Lookup): Reading {
  const tokens = tokensOf(ownText(unit), unit.source.language);
  let paths: Path[] | undefined;
  let checks: Check[] | undefined;
  return {
    unit,
    tokens,
    constant,
    get paths() {
      paths ??= pathsIn(tokens);
      return paths;
    },
    get checks() {
      checks ??= checksOf(unit, tokens, constant);
      return checks;
    },
  };
}

/** Most pairs differ too much in length to be worth comparing. */
const areAlike = ({ tokens: one }: Reading, { tokens: other }: Reading): boolean =>
  Math.min(one.length, other.length) >= Math.max(one.length, other.length) * LEAST_LIKENESS &&
  likeness(one, other) >= LEAST_LIKENESS;

function takeLikest(one: Reading, others: Reading[], fits: (other: Reading) => boolean) {
  const scored = others.filter(fits).map((other) => ({
    other,
    score: likeness(one.tokens, other.tokens) + Number(isSameTarget(one.unit, other.unit)),
  }));
  const [best] = scored.sort((a, b) => b.score - a.score);
  return best && others.splice(others.indexOf(best.other), 1)[0];
}

/** `V4.parse = …` and `V6.parse = …` have one name. */
function isSameTarget(one: Unit, other: Unit): boolean {
  const [first, second] = [one, other].map(({ node }) => node.parent()?.field("left")?.text());
  return first !== undefined && first === second;
}

const setupKey = ({ setup = [] }: Check): string => keyOf(setup);
const calleeOf = ({ setup = [] }: Check): string => keyOf(setup.slice(0, Math.max(setup.indexOf("("), 0)));

type Match = (old: Check, now: Check) => boolean;

const withSameSetup =
  (matches: Match): Match =>
  (old, now) =>
    setupKey(old) === setupKey(now) && matches(old, now);

/** In Go, a call that has other arguments, and whose error is tested as before. */
const isSameCall: Match = (old, now) =>
  calleeOf(old) !== "" && calleeOf(old) === calleeOf(now) && spelling(old.formula) === spelling(now.formula);

/** In Go, a call that was swapped for another, whose error is passed on as before. */
const isSameErrorPath: Match = (old, now) =>
  calleeOf(old) !== "" &&
  calleeOf(now) !== "" &&
  !isCheckName(calleeOf(old).split(" ").at(-1) ?? "") &&
  old.effect === now.effect &&
  spelling(old.formula) === spelling(now.formula);

/** From the surest match down. A branch with its arms swapped has the opposite condition and another effect. */
const MATCHES: Match[] = [
  (old, now) => old.effect === now.effect && spelling(old.formula) === spelling(now.formula),
  (old, now) => old.outcome === now.outcome && isEquivalent(old.formula, now.formula),
  (old, now) => isEquivalent(old.formula, now.formula),
  (old, now) => old.effect !== now.effect && isEquivalent(old.formula, not(now.formula)),
];

function revise(original: Reading, after: Reading): Revision {
  const found = original.unit.name ? [...renamesIn(original.tokens, after.tokens), ...swapsIn(original, after)] : [];
  const unit = found.length > 0 ? withNames(original.unit, found) : undefined;
  const [before, renames] = unit ? [read(unit, original.constant), found] : [original, []];
  const kept: [Check, Check][] = [];
  const gained = [...after.checks];
  let lost = before.checks;
  for (const matches of [...MATCHES.map(withSameSetup), isSameCall, isSameErrorPath]) {
    lost = lost.filter((old) => {
      const at = gained.findIndex((now) => matches(old, now));
      for (const now of at < 0 ? [] : gained.splice(at, 1)) kept.push([old, now]);
      return at < 0;
    });
  }
  return { before, after, kept, lost, gained, renames };
}
