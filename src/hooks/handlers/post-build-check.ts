import { addEntry, journalOf, restFile } from "../../build/journal.ts";
import { type Package, packageOf } from "../../build/packages.ts";
import { readText, statOf } from "../../core/files.ts";
import { resolveFile } from "../../edits/preview.ts";
import { isSetUpHere } from "../../setup/consent.ts";
import type { Handler } from "../context.ts";
import { takeEarlierText } from "../earlier-text.ts";
import { countInConversation } from "../recurring.ts";

const NOT_SET_UP = "the build is not checked until you run `vibelock setup` in this folder.";

/** Notes each edit in a package, and builds only when that package has rested, or at the stop. */
export const handle: Handler = async (context) => {
  const { event, project, config, cwd } = context;
  const { action } = event;
  if (config.rules["BUILD-01"] === "off" || event.outcome === "failed") return [];
  const journal = journalOf(project, event.conversation);
  if (action.kind === "stop" && statOf(journal) && isSetUpHere(project))
    return (await import("../../build/turn.ts")).checkAtStop(journal, action.repeated, context);
  if (action.kind !== "change") return [];
  const due: Package[] = [];
  for (const edit of action.edits) {
    const from = resolveFile(cwd, edit.path);
    const to = edit.format === "patch" && edit.moveTo ? resolveFile(cwd, edit.moveTo) : from;
    for (const file of new Set([from, to])) {
      const target = packageOf(file, project.root, config);
      if (!target) continue;
      if (!isSetUpHere(project)) {
        if (countInConversation(NOT_SET_UP, context) <= 1) context.notify(NOT_SET_UP);
        return [];
      }
      // A file that was not there is kept as an empty text.
      const before = (file === from && takeEarlierText(edit, readText(to) ?? "", context)) || undefined;
      addEntry(journal, { kind: "edit", target, file, before });
      if ((statOf(restFile(journal, target))?.mtimeMs ?? 0) <= Date.now()) due.push(target);
    }
  }
  return due.length > 0 ? (await import("../../build/turn.ts")).checkAfterEdit(journal, due, context) : [];
};
