import { messageOf } from "../core/errors.ts";
import type { Finding, Objection } from "../core/finding.ts";
import { displayPath, isWithin } from "../core/paths.ts";
import type { FileChange } from "../edits/edit.ts";
import { calledFor } from "../guards/called-for.ts";
import { type GuardContext, isGuarded } from "../guards/context.ts";
import { introducedFindings } from "../guards/engine.ts";
import { loadOwnGuards } from "../guards/own.ts";
import type { HookContext } from "./context.ts";

/** The errors and warnings that one call's changes introduce. Files outside the project are not its concern. */
export async function newFindings(
  changes: FileChange[],
  { project, config, notify }: HookContext,
): Promise<Objection[]> {
  const { guards: ownGuards, problems } = await loadOwnGuards(project);
  for (const problem of problems.slice(0, 1)) notify(`a guard of yours did not run: ${problem}`);
  const context: GuardContext = { project, config, ownGuards };
  const own = changes
    .filter(({ path }) => isWithin(project.root, path))
    .map(({ path, before, after }) => ({ file: displayPath(project.root, path), before, after }));
  const findings: Finding[] = [];
  for (const { file, before, after } of own) {
    if (after === undefined || after === before || !isGuarded(file, config)) continue;
    const change = { file, before, after };
    findings.push(...introducedFindings(change, context));
    const guards = calledFor(change, context);
    if (guards.length === 0) continue;
    const { introducedAcrossFiles } = await import("../guards/in-edit.ts");
    const others = new Map(own.map((other) => [other.file, { text: other.after }]));
    try {
      findings.push(...(await introducedAcrossFiles(guards, change, others, context)));
    } catch (error) {
      notify(`the guards that look across files could not run: ${messageOf(error)}`);
    }
  }
  return findings.map(({ rule, file, line, message, fix }) => ({ rule, decision: "warn", file, line, message, fix }));
}
