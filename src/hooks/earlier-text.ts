import fs from "node:fs";
import path from "node:path";
import { transientFile, writeTransient } from "../config/transient.ts";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { decodeText } from "../core/text.ts";
import { applyEdit, inverseOf } from "../edits/apply.ts";
import type { Edit } from "../edits/edit.ts";
import { resolveFile } from "../edits/preview.ts";
import { git } from "../git/run.ts";
import type { HookContext } from "./context.ts";

/** Named by the edit itself, the one thing that every host repeats after the call. */
function keptFile(edit: Edit, { cwd, project }: HookContext): string {
  const details = JSON.stringify({ ...edit, path: undefined });
  // Hashing a whole file would take a hook longer than parsing it.
  const identity = [resolveFile(cwd, edit.path), details.length, details.slice(0, 500), details.slice(-500)].join();
  return transientFile(project, `before-${fingerprint(identity)}`);
}

export function keepEarlierText(edit: Edit, context: HookContext): void {
  writeTransient(keptFile(edit, context), readText(resolveFile(context.cwd, edit.path)) ?? "");
}

/** The kept text can be taken only once, and several handlers ask for it. */
const taken = new WeakMap<Edit, string | undefined>();

/** The file as it was before `edit` ran, from the surest source at hand. `after` is what it holds now. */
export function takeEarlierText(edit: Edit, after: string, context: HookContext): string | undefined {
  if (!taken.has(edit)) taken.set(edit, findEarlierText(edit, after, context));
  return taken.get(edit);
}

function findEarlierText(edit: Edit, after: string, context: HookContext): string | undefined {
  const { action } = context.event;
  const file = keptFile(edit, context);
  const kept = readText(file);
  if (kept !== undefined) attempt(() => fs.unlinkSync(file));
  const inverse = inverseOf(edit);
  return (
    (action.kind === "change" ? action.original : undefined) ??
    kept ??
    (inverse && applyEdit(after, inverse)) ??
    committedText(resolveFile(context.cwd, edit.path))
  );
}

function committedText(file: string): string | undefined {
  return attempt(
    () => decodeText(git(path.dirname(file), ["cat-file", "blob", `HEAD:./${path.basename(file)}`]))?.text,
  );
}
