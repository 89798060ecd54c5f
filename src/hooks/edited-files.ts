import path from "node:path";
import { displayPath } from "../core/paths.ts";
import { resolveFile } from "../edits/preview.ts";
import type { HookContext } from "./context.ts";

/** The project's files that the call changes, both ends of a move included. */
export function editedFiles({ event: { action }, project, cwd }: HookContext): string[] {
  return (action.kind === "change" ? action.edits : [])
    .flatMap((edit) => (edit.format === "patch" && edit.moveTo ? [edit.path, edit.moveTo] : edit.path))
    .map((file) => displayPath(project.root, resolveFile(cwd, file)))
    .filter((file) => !path.isAbsolute(file));
}
