import { surplus } from "../../../core/surplus.ts";
import type { Check } from "../checks.ts";
import { type Drift, lostAtoms } from "../drift.ts";
import { keysOf } from "../formula.ts";
import { subjectsOf, testedBy } from "../moves.ts";
import type { Reading, Revision, Revisions } from "../revisions.ts";
import { keyOf, pathsIn, tokensOf } from "../tokens.ts";
import { ownText, unitsOf } from "../units.ts";
import { lastName } from "../words.ts";

// Signs that a check went to another function, or came from one, in a way that cannot be followed.

const RESULT = /^([^=\n]{1,200})= (?:await )?([\w$.]{1,200})\(/gm;

const calls = ({ paths }: Reading, { unit }: Reading): boolean =>
  paths.some(({ path, next }) => next === "(" && lastName(path) === unit.name);

const namesIn = (check: Check): string[] =>
  pathsIn(testedBy(check)).map(({ path }) => lastName(path).toLowerCase().replaceAll("_", ""));

/** Whether a caller or a callee gained a refusal, or its file gained one about the same thing. */
export function isMadeElsewhere({ check, gate }: Drift, from: Revision, { edited, added }: Revisions): boolean {
  const refuses = ({ outcome, setup }: Check): boolean => outcome === "refuses" && !setup;
  const names = check ? namesIn(check).filter((name) => name.length > 7) : [];
  const hosts = [
    ...edited
      .filter((one) => one !== from)
      .map(({ before, after, gained }) => ({ after, old: before.tokens, fresh: () => gained })),
    ...added.map((after) => ({ after, old: [], fresh: () => after.checks })),
  ];
  const isTakenOver = hosts.some(({ after, old, fresh }) => {
    const isBeside = after.unit.source === from.after.unit.source;
    // The rest of a file holds its macros.
    const isLinked =
      calls(from.after, after) || (after.tokens.includes(from.after.unit.name) && calls(after, from.after));
    if (gate && (isLinked || after.unit.name === "") && surplus(after.tokens, old).includes(gate)) return true;
    if (!isLinked && !isBeside) return false;
    return fresh().some((other) => refuses(other) && (isLinked || namesIn(other).some((name) => names.includes(name))));
  });
  // `validateAll` stays where `validate` went.
  const hasBroaderCall = from.after.paths.some(
    ({ path, next }) => gate && next === "(" && lastName(path) !== gate && lastName(path).startsWith(gate),
  );
  return isTakenOver || hasBroaderCall || (check !== undefined && isMadeByCallee(check, from));
}

/** Whether a new way out of a function tests what another function has stopped testing. */
export function wasMadeElsewhere(exit: Check, into: Revision, { edited, deleted }: Revisions): boolean {
  const names = namesIn(exit);
  const { source } = into.after.unit;
  const given = [
    ...edited.filter((one) => one !== into && calls(one.after, into.after)).flatMap(({ lost }) => lost),
    ...deleted
      .filter((one) => one.unit.source.file === source.file || calls(one, into.after))
      .flatMap(({ checks }) => checks),
  ];
  return given.some((other) => namesIn(other).some((name) => names.includes(name)));
}

/** Whether it tests the result of a function that the change edited, and so may only have followed it. */
export function followsCallee(check: Check, from: Revision, { edited }: Revisions): boolean {
  const variables = subjectsOf(testedBy(check));
  const callees = edited.filter((one) => one !== from).map(({ after }) => after.unit.name);
  return [...ownText(from.after.unit).matchAll(RESULT)].some(
    ([, targets = "", callee = ""]) =>
      callees.includes(lastName(callee)) && targets.split(/[^\w$]+/).some((name) => variables.includes(name)),
  );
}

/** Whether it tested a constant that was true, and that the change took away. */
export function testsRetiredFlag(check: Check, { after }: Revision, { edited, deleted }: Revisions): boolean {
  const flags = keysOf(check.formula).filter((key) => !key.includes(" ") && !after.tokens.includes(key));
  if (flags.length === 0) return false;
  const files = [...deleted, ...edited.map(({ before }) => before)].filter(({ unit }) => unit.name === "");
  return files.some(({ tokens }) =>
    flags.some((flag) => ` ${keyOf(tokens)}`.toLowerCase().includes(` ${flag.toLowerCase()} = true`)),
  );
}

/** Whether it tested a member that its file also set or declared, and no longer has. A limit's check is its only use. */
export function testsRetiredMember(drift: Drift, check: Check, { before, after }: Revision): boolean {
  const members = lostAtoms(drift)
    .filter(({ comparison }) => comparison?.relation !== "<" || comparison.right === "")
    .flatMap(({ tokens }) => subjectsOf(tokens).filter((path) => path.includes(".")));
  const mentions = (text: string, name: string): number => text.split(/[^\w$]+/).filter((word) => word === name).length;
  return members
    .map(lastName)
    .some(
      (name) =>
        mentions(after.unit.source.text, name) === 0 &&
        mentions(before.unit.source.text, name) > mentions(check.node.text(), name),
    );
}

/** Whether a function of the same file, which is still called, has the very same guard. */
function isMadeByCallee({ node, setup }: Check, { after }: Revision): boolean {
  const { source, name: own } = after.unit;
  const called = after.paths.filter(({ next }) => next === "(").map(({ path }) => lastName(path));
  const keyFor = (text: string): string => keyOf(tokensOf(text, source.language));
  const guard = keyFor(node.text());
  return (
    !setup &&
    unitsOf(source).some(
      (unit) => unit.name !== own && called.includes(unit.name) && keyFor(ownText(unit)).includes(guard),
    )
  );
}
