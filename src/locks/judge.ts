import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { decodeText, hasConflict } from "../core/text.ts";
import { readBlobs } from "../git/objects.ts";
import { compareLocks } from "./compare.ts";
import { conflictBreaches } from "./conflicts.ts";
import { findLocks } from "./find.ts";
import { backingGrant, recordUse } from "./grants.ts";
import type { Breach, Comparison, Revision } from "./lock.ts";

export interface Step extends Revision {
  /** The last version that parsed, if `before` does not. */
  parsed?: string;
}

/** Compares a change with what came before it, so that two steps cannot do what one may not. */
export function compareSteps(steps: Step[]): Comparison {
  const conflicted = steps.filter(({ before, after }) => hasConflict(before) || hasConflict(after));
  const plain = steps.filter((step) => !conflicted.includes(step));
  const comparison = compareLocks(plain.map((step) => ({ ...step, before: step.parsed ?? step.before })));
  const all = [...comparison.breaches, ...plain.flatMap(breachesOfNewerLocks), ...conflicted.flatMap(conflictBreaches)];
  const gravestLast = all.toSorted((a, b) => Number(a.decision === "deny") - Number(b.decision === "deny"));
  return { ...comparison, breaches: [...new Map(gravestLast.map((breach) => [breach.lock.id, breach])).values()] };
}

/** A broken tree misreads what its locks cover, so it is asked only about those that the parsed version lacks. */
function breachesOfNewerLocks({ file, before, after, parsed }: Step): Breach[] {
  if (parsed === undefined) return [];
  const known = new Set(findLocks(file, parsed).map(({ reason }) => reason));
  return compareLocks([{ file, before, after }]).breaches.filter(({ lock }) => !known.has(lock.reason));
}

/**
 * What an agent's change does to locks, apart from what a person has granted and what has only moved. `lockFiles`
 * lists the project's files with locks, and is called only if one has vanished.
 */
export function judgeSteps(project: Project, steps: Step[], lockFiles: () => string[]): Comparison {
  const comparison = compareSteps(steps);
  const afterOf = ({ lock }: Breach): string | undefined => steps.find(({ file }) => file === lock.file)?.after;
  const breaches = withoutMoves(project, steps, comparison.breaches, lockFiles).filter((breach) => {
    const grant = attempt(() => backingGrant(project, breach.lock, afterOf(breach)));
    if (grant) attempt(() => recordUse(project, grant, breach.lock, afterOf(breach)));
    return !grant;
  });
  return { ...comparison, breaches: breaches.map((breach) => withGarbling(breach, steps)) };
}

/** A tool that reads a legacy code page as UTF-8 breaks locks far from its edit, and the agent cannot see why. */
function withGarbling(breach: Breach, steps: Step[]): Breach {
  const { before, after } = steps.find(({ file }) => file === breach.lock.file) ?? {};
  if (!after?.includes("\uFFFD") || before?.includes("\uFFFD")) return breach;
  const cause = "it turns characters into U+FFFD, as tools do with a file that is not saved as UTF-8";
  return { ...breach, what: `${breach.what} (${cause})` };
}

/** A move in two steps has its first half in some other file's uncommitted change. */
function withoutMoves(project: Project, steps: Step[], breaches: Breach[], lockFiles: () => string[]): Breach[] {
  const words = breaches.filter(({ vanished }) => vanished).map(({ lock }) => /\w+/.exec(lock.reason)?.[0] ?? "");
  if (words.length === 0) return breaches;
  const others = lockFiles()
    .filter((file) => !steps.some((step) => step.file === file))
    .map((file) => ({ file, after: readText(path.join(project.root, file)) }))
    .filter(({ after }) => words.some((word) => after?.includes(word)));
  if (others.length === 0) return breaches;
  const names = [...steps, ...others].map(({ file }) => `HEAD:./${file}`);
  const committed = attempt(() => readBlobs(project.root, names)) ?? [];
  // A copy that was never committed, such as a backup, may go as long as the original stands.
  const isCopy = steps.every(({ file }, at) => !committed[at] || !breaches.some(({ lock }) => lock.file === file));
  const arrivals = others.map((other, at) => {
    const blob = isCopy ? undefined : committed[steps.length + at];
    return { ...other, before: blob && decodeText(blob)?.text };
  });
  const remaining = new Set(compareSteps([...steps, ...arrivals]).breaches.map(({ lock }) => lock.id));
  return breaches.filter(({ lock, vanished }) => !vanished || remaining.has(lock.id));
}
