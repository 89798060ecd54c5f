import path from "node:path";
import { z } from "zod";
import { unsoundLocks } from "../../check/lock-findings.ts";
import { contextFor, runCheck } from "../../check/run.ts";
import type { Scan } from "../../check/tally.ts";
import { CONTRACT_FILE, type Project } from "../../config/project.ts";
import { UserError } from "../../core/errors.ts";
import type { Finding } from "../../core/finding.ts";
import { runAndRecord } from "../../gate/evidence/run.ts";
import { baseOf } from "../../git/base.ts";
import { isGuarded } from "../../guards/context.ts";
import { findingsIn } from "../../guards/engine.ts";
import { isUnparsable } from "../../guards/skip.ts";
import { History } from "../../locks/commit/history.ts";
import { findLocks } from "../../locks/find.ts";
import { secretFindings } from "../../secrets/judge.ts";
import { isSetUpHere } from "../../setup/consent.ts";
import { languageOf } from "../../syntax/languages.ts";
import { existingIn, fileIn, isInside } from "../places.ts";
import { defineTool, longText, shortList, shortText } from "../tool.ts";

const COMMAND_LIMIT_SECONDS = 600;
const GRAVEST_FIRST = ["error", "warning", "note"];

const notes = z.boolean().optional().describe("Also report matters of taste.");

/** The gravest come first, so that they are the ones to survive when the list is cut. */
function verdictOn(found: Finding[]): { ok: boolean; findings: Finding[] } {
  const findings = found.toSorted((a, b) => GRAVEST_FIRST.indexOf(a.severity) - GRAVEST_FIRST.indexOf(b.severity));
  return { ok: findings[0]?.severity !== "error", findings };
}

function reportOf(project: Project, { reports, summary }: Scan): object {
  // A finding about a link has no part of what it leads to, unless a guard followed it.
  const own = reports.flatMap(({ file, text, findings }) => (text === "" || isInside(project, file) ? findings : []));
  return { ...verdictOn(own), ok: summary.errors === 0, summary };
}

export const checkFiles = defineTool({
  name: "vibelock_check_files",
  title: "Check files",
  description:
    "Check files on disk for bugs, secrets, duplicates, invented imports and unsound locks. Each finding has a rule, a place and a fix. `ok` is false if there is an error. Use it after editing; it changes nothing.",
  input: {
    paths: shortList.optional().describe("Files or folders, from the project's root. Default: the whole project."),
    rules: shortList.optional().describe("Only these rule IDs, such as SEC-02."),
    notes,
  },
  effect: "reads",
  async run({ paths = [], rules, notes }, project) {
    const targets = paths.map((given) => path.join(project.root, existingIn(project, given)));
    const rule = rules?.length ? rules : undefined;
    return reportOf(project, await runCheck(targets, { project: project.root, rule, all: notes }));
  },
});

export const checkText = defineTool({
  name: "vibelock_check_text",
  title: "Check text",
  description:
    "Check text for secrets before you write, commit or send it. With `file`, also run that language's guards on it as a whole file. A secret is reported by kind and place, never by value. Nothing is stored.",
  input: {
    text: longText.describe("Code or any other text."),
    file: shortText.optional().describe("The path that the text would have, such as src/app.py. It need not exist."),
    notes,
  },
  effect: "reads",
  async run({ text, file: given, notes }, project) {
    const context = { ...(await contextFor(project)), withNotes: notes };
    const { config } = context;
    const file = given === undefined ? "text" : fileIn(project, given);
    const isCode = languageOf(file) !== undefined && isGuarded(file, config);
    const found = isCode && (isUnparsable(file, text) ? "unparsable" : findingsIn(file, text, context));
    const findings = [
      ...secretFindings({ file, after: text }, config),
      ...unsoundLocks(findLocks(file, text), [config]),
      ...(Array.isArray(found) ? found : []),
    ];
    const skipped = Array.isArray(found) ? undefined : found || "no `file` in a guarded language and place";
    return { ...verdictOn(findings), guardsSkipped: skipped };
  },
});

export const runGate = defineTool({
  name: "vibelock_run_gate",
  title: "Run the merge gate",
  description:
    "Judge all that has changed since a git ref, committed or not: broken locks, scope, changed behaviour, weakened tests and missing evidence. Returns a score out of 100, a verdict and the findings. Use it before you say that a task is done.",
  input: {
    baseRef: shortText.optional().describe("A branch, tag or commit, such as origin/main. Default: HEAD."),
    runCommands: z
      .boolean()
      .optional()
      .describe("First run gate.requiredCommands from the user's config. A contract's commands are never run."),
  },
  effect: "runs",
  async run({ baseRef = "HEAD", runCommands }, project) {
    fileIn(project, CONTRACT_FILE);
    // A wrong ref is refused before any command runs.
    baseOf(new History(project).repository, baseRef);
    const commands = runCommands ? await runConfigured(project) : undefined;
    const scan = await runCheck([], { project: project.root, baseRef });
    const { score, verdict } = scan.gate?.trust ?? {};
    // The list of files is git's to give, and would crowd the findings out.
    const { files: _, ...change } = scan.gate?.change ?? {};
    return { verdict, score, ...reportOf(project, scan), commands, unlocked: scan.unlocked, change };
  },
});

/** An agent writes the contract, so running its commands would be a shell that no hook judges. */
async function runConfigured(project: Project): Promise<object[]> {
  if (!isSetUpHere(project)) {
    throw new UserError(
      "The project's commands run only once the user has run vibelock setup here. Call again without runCommands.",
    );
  }
  const { config } = await contextFor(project);
  return runAndRecord(project, config.gate.requiredCommands, COMMAND_LIMIT_SECONDS);
}
