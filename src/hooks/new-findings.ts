import type { Objection } from "../core/finding.ts";
import { displayPath, isWithin } from "../core/paths.ts";
import type { FileChange } from "../edits/edit.ts";
import { introducedFindings } from "../guards/engine.ts";
import type { HookContext } from "./context.ts";

/** The errors and warnings that a change introduces. Files outside the project are not its concern. */
export function newFindings({ path, before, after }: FileChange, { project, config }: HookContext): Objection[] {
  if (after === undefined || after === before || !isWithin(project.root, path)) return [];
  return introducedFindings({ file: displayPath(project.root, path), before, after }, { project, config })
    .filter(({ severity }) => severity !== "note")
    .map(({ rule, file, line, message, fix }) => ({ rule, decision: "warn", file, line, message, fix }));
}
