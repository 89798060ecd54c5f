import type { Finding, Objection } from "../core/finding.ts";
import { displayPath, isWithin } from "../core/paths.ts";
import type { FileChange } from "../edits/edit.ts";
import { projectGuards } from "../guards/catalog.ts";
import { type GuardContext, isGuarded, severityOf } from "../guards/context.ts";
import { type Change, introducedFindings } from "../guards/engine.ts";
import type { ProjectGuard } from "../guards/schema.ts";
import { sharedLines } from "../syntax/fold.ts";
import type { HookContext } from "./context.ts";

/** The errors and warnings that one call's changes introduce. Files outside the project are not its concern. */
export async function newFindings(changes: FileChange[], { project, config }: HookContext): Promise<Objection[]> {
  const context: GuardContext = { project, config };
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
    findings.push(...(await introducedAcrossFiles(guards, change, others, context)));
  }
  return findings.map(({ rule, file, line, message, fix }) => ({ rule, decision: "warn", file, line, message, fix }));
}

/** Looking across files is slow, so only a line that is new to the file can call for it. */
function calledFor({ file, before = "", after }: Change, context: GuardContext): ProjectGuard[] {
  const [old, now] = [before.split("\n"), after.split("\n")];
  const { head, tail } = sharedLines(old, now);
  const kept = new Set(old.slice(head, old.length - tail));
  const added = now
    .slice(head, now.length - tail)
    .filter((line) => !kept.has(line))
    .join("\n");
  return projectGuards().filter(
    (guard) =>
      guard.when === "edit" &&
      (guard.keywords?.some((keyword) => added.includes(keyword)) ?? true) &&
      severityOf(guard, file, context),
  );
}
