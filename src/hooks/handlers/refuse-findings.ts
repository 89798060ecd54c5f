import { readText } from "../../core/files.ts";
import { resolveFile } from "../../edits/preview.ts";
import type { Handler } from "../context.ts";
import { newFindings } from "../new-findings.ts";

/** Runs the guards before the write, so that `strict` can refuse what other profiles report afterwards. */
export const handle: Handler = (context) => {
  const { event, cwd } = context;
  const origins = new Map<string, string>();
  for (const edit of event.action.kind === "change" ? event.action.edits : []) {
    if (edit.format === "patch" && edit.moveTo) origins.set(resolveFile(cwd, edit.moveTo), resolveFile(cwd, edit.path));
  }
  return context.preview().changes.flatMap((change) => {
    // A file that moves takes its old findings along.
    const origin = origins.get(change.path);
    return newFindings(origin ? { ...change, before: readText(origin) } : change, context);
  });
};
