import path from "node:path";
import { UserError } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import { FILE_LIMIT, MB } from "../core/limits.ts";
import { realPath } from "../core/paths.ts";
import { applyEdit, needsFile } from "./apply.ts";
import type { Edit, FileChange } from "./edit.ts";

/** What a tool call would do to the disk. */
export interface Preview {
  /** One per file. A move is a deletion and a creation. */
  changes: FileChange[];
  /** Files that an edit needs and that are not there. */
  missing: string[];
  /** Files whose edit does not fit them, so that the outcome is unknown. The host will most likely reject it. */
  unfit: string[];
}

export function resolveFile(cwd: string, file: string): string {
  return realPath(path.resolve(cwd, file));
}

/** Applies the edits in memory, each on top of those before it. */
export function previewEdits(edits: Edit[], cwd: string): Preview {
  const changes = new Map<string, FileChange>();
  const current = (file: string): FileChange => {
    const known = changes.get(file);
    if (known) return known;
    const before = readText(file);
    if (before === undefined && (statOf(file)?.size ?? 0) > FILE_LIMIT)
      throw new UserError(`${path.basename(file)} is over ${FILE_LIMIT / MB} MB, too large to check`);
    return { path: file, before, after: before };
  };
  const set = (file: string, after: string | undefined): void => void changes.set(file, { ...current(file), after });
  const missing: string[] = [];
  const unfit: string[] = [];

  for (const edit of edits) {
    const file = resolveFile(cwd, edit.path);
    const change = current(file);
    if (change.after === undefined && needsFile(edit)) {
      (changes.has(file) || statOf(file) ? unfit : missing).push(file);
      continue;
    }
    const after = applyEdit(change.after ?? "", edit);
    if (after === undefined && edit.format !== "delete") {
      unfit.push(file);
    } else if (edit.format === "patch" && edit.moveTo !== undefined) {
      set(file, undefined);
      set(resolveFile(cwd, edit.moveTo), after);
    } else {
      changes.set(file, { ...change, after });
    }
  }
  return { changes: [...changes.values()], missing, unfit };
}
