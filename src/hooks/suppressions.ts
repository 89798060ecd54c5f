import { attempt } from "../core/errors.ts";
import { displayPath, isWithin } from "../core/paths.ts";
import { plural } from "../core/text.ts";
import type { FileChange } from "../edits/edit.ts";
import { introducedFindings } from "../guards/engine.ts";
import { loadOwnGuards } from "../guards/own.ts";
import { rulesNamedIn } from "../guards/suppress.ts";
import { addedSuppressions } from "./added-suppressions.ts";
import type { HookContext } from "./context.ts";

const DIRECTIVE = /vibe(?:lock|guard):ignore(.*)/;

/** An agent may have good reason to silence a guard, but the user should know that it did. */
export async function reportSuppressions(change: FileChange, context: HookContext): Promise<void> {
  const { project, config } = context;
  const file = displayPath(project.root, change.path);
  const added = addedSuppressions(change);
  context.notify(`the agent added ${plural(added.length, "suppression comment")} to ${file}.`);
  if (!isWithin(project.root, change.path)) return;

  const before = change.after ?? "";
  const lines = before.split("\n");
  const bare = new Set<number>();
  for (const at of added) {
    const rules = rulesNamedIn(DIRECTIVE.exec(lines[at] ?? "")?.[1] ?? "");
    for (const rule of rules) context.notePassed("suppressed", rule);
    if (rules.length === 0) bare.add(at);
  }
  if (bare.size === 0) return;
  // A comment that names no rule silences whatever comes back without it.
  const after = lines.map((line, at) => (bare.has(at) ? line.replace(DIRECTIVE, withoutEffect) : line)).join("\n");
  const { guards: ownGuards } = await loadOwnGuards(project);
  const silenced = attempt(() => introducedFindings({ file, before, after }, { project, config, ownGuards }));
  for (const { rule } of silenced ?? []) context.notePassed("suppressed", rule);
}

/** It stays a directive, since some guards take any other comment for an excuse. */
function withoutEffect(_directive: string, rest: string): string {
  return `vibelock:ignore NO-RULE ${rest}`;
}
