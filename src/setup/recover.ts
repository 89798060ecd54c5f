import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { writePrivately } from "../core/files.ts";
import { vibelockHome } from "../core/paths.ts";
import { carryOut, removeEmptied } from "./commit.ts";
import { entryOnDisk } from "./draft.ts";
import { type Change, type Journal, stateOf, takeJournals } from "./journal.ts";

/** Finishes what a killed run had begun to change below `root`, or clears away what it had only prepared. */
export function finishInterrupted(root: string): void {
  takeJournals(root, (journal) => {
    if (journal.isStaged) finish(journal);
    for (const { temporary } of journal.changes) if (temporary) fs.rmSync(temporary, { force: true });
  });
}

function finish({ changes, keptFolders }: Journal): void {
  const isPending = (change: Change): boolean => entryOnDisk(change.temporary ?? change.path) !== undefined;
  const pending = changes.filter(isPending);
  // Someone has been at work since. A later step may rely on the one that is left out, so from there on none replaces a file.
  const clash = pending.findIndex((change) => stateOf(change.path) !== change.before);
  const safe = pending.filter((change, at) => clash < 0 || at < clash || (change.temporary && !stateOf(change.path)));
  const kept = new Set(keptFolders);
  removeEmptied(changes, kept);
  attempt(() => carryOut(safe, kept));
  for (const change of pending) if (change.before === "" && !change.disposable) rescue(change);
}

/** A file of the user's that was on its way to another name may have no other copy. */
function rescue({ temporary, path: file }: Change): void {
  const entry = temporary === undefined ? undefined : entryOnDisk(temporary);
  if (entry && "bytes" in entry)
    writePrivately(path.join(vibelockHome(), "rescued", `${Date.now()}-${path.basename(file)}`), entry.bytes);
}
