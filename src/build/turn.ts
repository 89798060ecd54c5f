import fs from "node:fs";
import type { Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { writeTransient } from "../config/transient.ts";
import { readText } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { fingerprint } from "../core/hash.ts";
import { tryParseJson } from "../core/json.ts";
import { displayPath } from "../core/paths.ts";
import { plural } from "../core/text.ts";
import { newErrors } from "./check.ts";
import type { Versions } from "./copy.ts";
import { type BuildError, identityOf } from "./errors.ts";
import { addEntry, type Entry, restFile } from "./journal.ts";
import { keyOf, type Package } from "./packages.ts";
import { problemOnce, RULE, reportable, titleOf } from "./report.ts";

interface Context {
  project: Project;
  config: Config;
  notify(notice: string): void;
}

/** A package's edits since it was last free of new errors. */
interface Pending {
  target: Package;
  before: Versions;
  reported: string[];
}

const EDIT_LIMIT_MS = 8000;
const STOP_LIMIT_MS = 25_000;
const REST_MS = 15_000;
/** For a check that is too slow or cannot run. */
const LONG_REST_MS = 300_000;

const markOf = (error: BuildError): string => fingerprint(identityOf(error));

export async function checkAfterEdit(journal: string, due: Package[], context: Context): Promise<Objection[]> {
  const { project, config, notify } = context;
  const deadline = Date.now() + EDIT_LIMIT_MS;
  const entries = readJournal(journal);
  const objections: Objection[] = [];
  for (const { target, before, reported } of pendingIn(entries)) {
    if (!due.some((one) => keyOf(one) === keyOf(target))) continue;
    const request = { project, config, target, before, deadline };
    // Edits that arrive meanwhile do not start a build of their own.
    rest(journal, target, REST_MS);
    const outcome = await newErrors(request);
    rest(journal, target, "problem" in outcome ? LONG_REST_MS : REST_MS);
    if ("problem" in outcome) {
      // The stop has more time.
      if (outcome.problem !== "late") problemOnce(outcome, request).forEach(notify);
      continue;
    }
    const errors = reportable(outcome.errors, request);
    addEntry(journal, { kind: "check", target, upTo: entries.length, found: errors.map(markOf) });
    const fresh = errors.filter((error) => !reported.includes(markOf(error)));
    objections.push(...fresh.map((error) => objectionTo(error, titleOf(request), project)));
  }
  return objections;
}

/** Holds a turn once at most, whether or not the host says that the stop is a repeat. */
export async function checkAtStop(journal: string, repeated: boolean, context: Context): Promise<Objection[]> {
  const { project, config, notify } = context;
  const deadline = Date.now() + STOP_LIMIT_MS;
  const entries = readJournal(journal);
  fs.rmSync(journal, { force: true });
  const objections: Objection[] = [];
  for (const { target, before } of pendingIn(entries)) {
    const request = { project, config, target, before, deadline };
    const outcome = await newErrors(request);
    if ("problem" in outcome) problemOnce(outcome, request).forEach(notify);
    const errors = "errors" in outcome ? reportable(outcome.errors, request) : [];
    objections.push(...errors.map((error) => objectionTo(error, titleOf(request), project)));
  }
  // The next turn's first edit is checked at once, unless the check is known to be slow.
  for (const entry of entries) if (entry.kind === "check") fs.rmSync(restFile(journal, entry.target), { force: true });
  if (objections.length === 0) return [];
  if (repeated || entries.some(({ kind }) => kind === "held")) {
    notify(`the turn ends with ${plural(objections.length, "new build error")}. ${objections[0]?.message}`);
    return [];
  }
  for (const { target, before } of pendingIn(entries)) {
    for (const [file, text] of before) addEntry(journal, { kind: "edit", target, file, before: text?.toString() });
  }
  addEntry(journal, { kind: "held" });
  return objections;
}

function readJournal(journal: string): Entry[] {
  return (readText(journal) ?? "").split("\n").flatMap((line) => (tryParseJson(line) as Entry | undefined) ?? []);
}

function pendingIn(entries: Entry[]): Pending[] {
  const checks = entries.filter((entry) => entry.kind === "check");
  const pending = new Map<string, Pending>();
  for (const [at, entry] of entries.entries()) {
    if (entry.kind !== "edit") continue;
    const key = keyOf(entry.target);
    const later = checks.filter(({ target, upTo }) => keyOf(target) === key && upTo > at);
    if (later.some(({ found }) => found.length === 0)) continue;
    const one = pending.get(key) ?? { target: entry.target, before: new Map(), reported: later.at(-1)?.found ?? [] };
    if (!one.before.has(entry.file)) one.before.set(entry.file, entry.before);
    pending.set(key, one);
  }
  return [...pending.values()];
}

function rest(journal: string, target: Package, milliseconds: number): void {
  const until = new Date(Date.now() + milliseconds);
  writeTransient(restFile(journal, target), "");
  fs.utimesSync(restFile(journal, target), until, until);
}

function objectionTo({ file, line, message }: BuildError, title: string, project: Project): Objection {
  return {
    rule: RULE,
    decision: "warn",
    ...(file ? { file: displayPath(project.root, file), line } : {}),
    message: `New from ${title}: ${message.replace(/\.?$/, ".")}`,
    logged: `A new error from ${title}.`,
    fix: "Mend the cause before you end the turn, and do not silence the check.",
  };
}
