import { surplus } from "../../core/surplus.ts";
import type { Check } from "./checks.ts";
import { atomsOf, keysOf } from "./formula.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { isName, isString, keyOf, type Path, pathsIn } from "./tokens.ts";
import {
  isAboutAccess,
  isAboutPrivilege,
  isCheckName,
  isDenial,
  isGateName,
  isLogging,
  isPermission,
  lastName,
} from "./words.ts";

// Signs that a test which left one place is still made somewhere, or in some other way.

const FILTERS = /\b(filter|filter_map|(take|skip|drop)_?[wW]hile|flatten|retain|compact|min|max|clamp)$/;
const SELF = /^(this|self|cls)$/;
const JOINS = /^(\?\?|\?|\|\||&&|or|and|if|match|switch|in|=|:=|\*|&)$/;

/** The values that some tokens test. */
export function subjectsOf(tokens: string[]): string[] {
  return pathsIn(tokens).flatMap(({ path, next }) => {
    const subject = next === "(" ? path.replace(/(?:^|\.)[^.]+$/, "") : path;
    return subject === "" ? [] : subject;
  });
}

export const testedBy = (check: Check): string[] => atomsOf(check.formula).flatMap(({ tokens }) => tokens);

/** By what it tests, or by how it refuses. Where nothing is refused, a word such as "allowed" is too little. */
export function guardsAccess(check: Check): boolean {
  const tested = keyOf([...testedBy(check), ...(check.setup ?? [])]);
  if (check.outcome === "leaves") return isGateName(tested) || isPermission(tested);
  const effect = keyOf(check.effect.split(" ").filter((token) => !isString(token)));
  return isAboutAccess(tested) || (check.outcome === "refuses" && isDenial(effect));
}

/** A setting alone, as in `env.QUIET`, says nothing of special treatment. */
export const isWaiver = (tokens: string[]): boolean =>
  isAboutPrivilege(keyOf(tokens.filter((token) => !/^(get)?env(iron)?$/i.test(token))));

const isWithin = (path: string, outer: string): boolean => path === outer || path.startsWith(`${outer}.`);

/** Names that are used in a way in which they were not before. Log lines do not count. */
export function newUses({ before, after }: Revision): Path[] {
  const lasting = (name: string): string => (name === after.unit.name ? before.unit.name : name);
  const use = ({ path, previous, next, callee, isOptional }: Path): string =>
    [
      JOINS.test(previous) && previous,
      lasting(path),
      (JOINS.test(next) || next === "(") && next,
      lasting(callee),
      isOptional,
    ].join();
  return surplus(after.paths, before.paths, use).filter(({ path, callee }) => !isLogging(callee) && !isLogging(path));
}

/** Whether the unit now hands what `tokens` test to other code, gives it a default, or catches what it throws. */
export function isHandledAnew(
  tokens: string[],
  revision: Revision,
  uses = newUses(revision),
  isAccess = isAboutAccess(tokens.join(" ")),
): boolean {
  const subjects = subjectsOf(tokens);
  const tries = ({ tokens: all }: Reading): number => all.filter((token) => token === "try").length;
  if (!isAccess && tries(revision.after) > tries(revision.before)) return true;
  return uses.some(({ path, next, callee }) => {
    if (next === "(" && (isCheckName(lastName(path)) || FILTERS.test(path) || (isAccess && isGateName(path))))
      return true;
    // Only a call that is named for it stands in for an authorisation check.
    const receiver = isAccess ? "" : next === "(" ? path.replace(/(?:^|\.)[^.]+$/, "") : callee ? path : "";
    return subjects.some(
      (subject) =>
        (!SELF.test(subject) && isWithin(path, subject) && !(isAccess && callee)) || isWithin(subject, receiver),
    );
  });
}

/** A test without the names of its variables, which differ from one function to the next. */
export const skeleton = (key: string): string =>
  key
    .split(" ")
    .map((token, at, all) => (isName(token) && all[at - 1] !== "." ? "_" : token))
    .sort()
    .join(" ");

/** Whether one of them calls the other. */
export function areLinked(one: Reading, other: Reading): boolean {
  return one.tokens.includes(other.unit.name) || other.tokens.includes(one.unit.name);
}

/** Whether a decorator or a middleware was put on `guarded`, or on what holds or calls it. */
function gainsGateFor(guarded: Reading, revision: Revision): boolean {
  const { unit } = revision.after;
  const isAround = unit.source === guarded.unit.source && `${guarded.unit.path}/`.startsWith(`${unit.path}/`);
  if (!isAround && !revision.after.tokens.includes(guarded.unit.name)) return false;
  return newUses(revision).some(
    ({ path, previous, callee }) => (previous === "@" || (callee && unit !== guarded.unit)) && isGateName(path),
  );
}

/** Whether another unit took over the tests with these `keys`, which were part of `check`. */
export function hasMoved(check: Check, keys: string[], from: Revision, { edited, added }: Revisions): boolean {
  const messages = check.effect.split(" ").filter((token) => isString(token) && token.length > 8);
  const hosts = [
    ...edited.filter((one) => one !== from).map(({ after, gained }) => ({ host: after, checks: () => gained })),
    ...added.map((host) => ({ host, checks: () => host.checks })),
  ];
  if (isAboutAccess(testedBy(check).join(" ")) && edited.some((one) => gainsGateFor(from.after, one))) return true;
  return hosts.some(({ host, checks }) => {
    const isLinked = areLinked(from.after, host);
    if (!isLinked && messages.length > 0 && !messages.some((message) => host.tokens.includes(message))) return false;
    return checks().some((other) => {
      const tested = keysOf(other.formula);
      if (isLinked && keys.some((key) => tested.map(skeleton).includes(skeleton(key)))) return true;
      const isSameFile = host.unit.source === from.after.unit.source;
      if (isSameFile && !other.isGuard && keys.every((key) => key.split(" ").length > 3 && tested.includes(key)))
        return true;
      if (messages.length > 0) return messages.every((message) => other.effect.includes(message));
      return other.effect === check.effect && !check.setup && keys.every((key) => tested.includes(key));
    });
  });
}

/** A test of a variable that is gone has nothing left to guard. `own` are the tokens that went with the test. */
export function testsWhatIsGone(tested: string[], { before, after }: Revision, own = tested): boolean {
  const others = surplus(before.tokens, own);
  // One that was only set and counted existed for the test.
  const writes = (name: string): number =>
    before.tokens.filter((token, at) => token === name && /^[:+-]?=$/.test(before.tokens[at + 1] ?? "")).length;
  const isGone = (name: string): boolean =>
    !after.tokens.includes(name) && others.filter((token) => token === name).length > writes(name);
  return !isAboutAccess(keyOf(tested)) && subjectsOf(tested).some((subject) => isGone(subject.split(".")[0] ?? ""));
}
