import path from "node:path";
import { type Document, isSeq, parseDocument } from "yaml";
import { guardIdsIn, OWN_GUARDS_FOLDER, ownGuardSources } from "../config/own-guards.ts";
import type { Project } from "../config/project.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { writeAtomically } from "../core/files.ts";
import { realPath } from "../core/paths.ts";
import { isPerson } from "../core/person.ts";
import { lineEndOf, oneLine, withLineEnds } from "../core/text.ts";
import { committedGuard } from "../protect/committed-guards.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { languagesFor } from "./catalog.ts";
import { type Trial, trialsOf, tryGuard } from "./examples.ts";
import { readGuard } from "./read-guard.ts";
import { hasRole } from "./roles.ts";
import { countOf, readSamples, type SampleOptions, type Samples } from "./samples.ts";
import type { Guard } from "./schema.ts";
import { skipByContent, skipByName } from "./skip.ts";

type Source = ReturnType<typeof ownGuardSources>[number];

/** Also its shape in `guard test --json`. */
export interface GuardTest {
  file: string;
  examples: number;
  failures: string[];
  /** Whether the examples that were given are now in the file. */
  kept?: boolean;
}

/** Runs the examples of the user's guards: all, or those with one of `names` as their name, path or ID. */
export async function testGuards(project: Project, names: string[], given: SampleOptions = {}): Promise<GuardTest[]> {
  const sources = ownGuardSources(project);
  const isCalled = (name: string) => (source: Source) =>
    path.parse(source.name).name === name ||
    realPath(path.resolve(name)) === realPath(path.join(project.root, source.name)) ||
    guardIdsIn([source]).includes(name);
  const unknown = names.find((name) => !sources.some(isCalled(name)));
  if (unknown !== undefined) throw new UserError(`There is no guard "${oneLine(unknown)}" in ${OWN_GUARDS_FOLDER}.`);
  if (sources.length === 0)
    throw new UserError(`There are no guards in ${OWN_GUARDS_FOLDER}. Start one with vibelock guard new.`);
  const chosen = sources.filter((source) => names.length === 0 || names.some((name) => isCalled(name)(source)));
  if (!(given.bad ?? given.good ?? given.badCode ?? given.goodCode))
    return Promise.all(chosen.map((source) => testGuard(project, source)));
  const [only, other] = chosen;
  if (!only || other) throw new UserError("Examples are for one guard. Name it, by its file if two share a name.");
  return [await testWith(project, only, given)];
}

async function testWith(project: Project, { name, text }: Source, given: SampleOptions): Promise<GuardTest> {
  const file = path.join(project.root, name);
  const [language = "typescript"] = languagesFor(path.basename(path.dirname(name)), readGuard(file, name, text));
  const document = parseDocument(text);
  const added = addExamples(document, readSamples(project, given, language));
  const result = await testGuard(project, { name, text: guardText(document) });
  if (added === 0) return { ...result, kept: true };
  // The hooks would undo an agent's change to a committed guard.
  const kept = result.failures.length === 0 && (isPerson() || committedGuard(project, name) === undefined);
  if (kept) writeAtomically(realPath(file), withLineEnds(guardText(document), lineEndOf(text)));
  return { ...result, kept };
}

export const guardText = (document: Document): string =>
  // Lists are unpadded and mappings padded, as in the templates.
  document.toString({ lineWidth: 0 }).replace(/^(keywords|skip|languages): \[ (.*) \]/gm, "$1: [$2]");

/** Returns how many were not there yet. */
export function addExamples(document: Document, samples: Samples): number {
  let added = countOf(samples);
  for (const [kind, examples] of Object.entries(samples)) {
    const list = document.getIn(["examples", kind]);
    if (!isSeq(list)) throw new UserError(`examples.${kind} has to be a plain list to take more examples.`);
    for (const example of examples) {
      if (list.items.some((item) => JSON.stringify(item) === JSON.stringify(example))) added--;
      else list.add(document.createNode(example));
    }
  }
  return added;
}

export async function testGuard(project: Project, { name: file, text }: Source): Promise<GuardTest> {
  const result: GuardTest = { file, examples: 0, failures: [] };
  try {
    const guard = readGuard(path.join(project.root, file), file, text);
    for (const kind of ["invalid", "valid"] as const) {
      for (const example of guard.examples[kind]) {
        // In its first language alone, since an example may use syntax that the others lack.
        const [trial = { files: {} }] = trialsOf(example, languagesFor(path.basename(path.dirname(file)), guard));
        const [found] = await tryGuard(guard, trial);
        const code = Object.values(trial.files).join("\n");
        const shown = (part = code): string => oneLine(redactSecrets(part), 120);
        result.examples++;
        if (found && kind === "valid")
          result.failures.push(
            `Reports a valid example: ${shown(trial.files[found.file]?.split("\n")[found.line - 1])}`,
          );
        if (!found && kind === "invalid")
          result.failures.push(`Misses an invalid example: ${shown()}${whyUnread(guard, trial)}`);
      }
    }
    if (
      /^legacy_?fetch is retired\.$/i.test(guard.message) &&
      !/legacy/i.test(JSON.stringify([guard.rule, guard.utils]))
    )
      result.failures.push("Its message is still the template's. Say what this rule finds, and how to fix it.");
  } catch (error) {
    result.failures.push(messageOf(error));
  }
  return result;
}

/** A rule that is right looks wrong when the example never reaches it. */
function whyUnread({ keywords, skip = [] }: Guard, { files }: Trial): string {
  const [file = "", code = ""] = Object.entries(files)[0] ?? [];
  const role = skip.find((one) => hasRole(one, file, code));
  const skipped = skipByName(file, code.length) ?? skipByContent(file, code);
  if (skipped) return ` (no guard reads this file: ${skipped})`;
  if (role) return ` ("skip" leaves out ${role} files)`;
  return keywords?.some((word) => code.includes(word)) === false ? ' (it holds none of the "keywords")' : "";
}
