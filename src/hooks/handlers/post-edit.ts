import { readText } from "../../core/files.ts";
import type { FileChange } from "../../edits/edit.ts";
import { resolveFile } from "../../edits/preview.ts";
import { languageOf } from "../../syntax/languages.ts";
import type { Handler } from "../context.ts";
import { takeEarlierText } from "../earlier-text.ts";

/** Judges what is on the disk now: the host, a formatter or the user may have altered what the model sent. */
export const handle: Handler = async (context) => {
  const { action, outcome } = context.event;
  if (action.kind !== "change" || outcome === "failed") return [];
  const changes = new Map<string, FileChange>();
  for (const edit of action.edits) {
    const path = resolveFile(context.cwd, (edit.format === "patch" && edit.moveTo) || edit.path);
    const after = languageOf(path) && !changes.has(path) ? readText(path) : undefined;
    if (after !== undefined) changes.set(path, { path, before: takeEarlierText(edit, after, context), after });
  }
  if (changes.size === 0) return [];
  const { newFindings } = await import("../new-findings.ts");
  return [...changes.values()].flatMap((change) => newFindings(change, context));
};
