import { readText } from "../../core/files.ts";
import { displayPath, isWithin } from "../../core/paths.ts";
import type { FileChange } from "../../edits/edit.ts";
import { resolveFile } from "../../edits/preview.ts";
import { mayDefine } from "../../guards/duplicates/opening.ts";
import { languageOf } from "../../syntax/languages.ts";
import { addedSuppressions } from "../added-suppressions.ts";
import type { Handler, HookContext } from "../context.ts";
import { takeEarlierText } from "../earlier-text.ts";
import { noteRecurring } from "../recurring.ts";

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
  for (const change of changes.values()) {
    if (addedSuppressions(change).length > 0)
      await (await import("../suppressions.ts")).reportSuppressions(change, context);
  }
  const { newFindings } = await import("../new-findings.ts");
  const findings = await newFindings([...changes.values()], context);
  for (const change of changes.values()) await indexDefinitions(change, context);
  return noteRecurring(findings, context);
};

/** The index is refreshed at each prompt, but the turn's later edits must find what this one defined. */
async function indexDefinitions({ path, before = "", after = "" }: FileChange, context: HookContext): Promise<void> {
  const [old, now] = [new Set(before.split("\n")), after.split("\n")];
  const touches = (line: number): boolean => !old.has(now[line - 1] ?? "");
  if (!isWithin(context.project.root, path) || !mayDefine(after, touches)) return;
  const { addDefinitions } = await import("../../guards/duplicates/add.ts");
  addDefinitions({ file: displayPath(context.project.root, path), before, after }, touches, context);
}
