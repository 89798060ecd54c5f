import { matchesAny } from "../config/globs.ts";
import { plural } from "../core/text.ts";
import { hasRole } from "../guards/roles.ts";
import { authoredFiles, isGenerated } from "./authored.ts";
import type { Change, GateFinding } from "./change.ts";
import { type Part, proposeSplit, topFolders } from "./split.ts";
import { someOf } from "./words.ts";

export interface SizeFinding extends GateFinding {
  split: Part[];
}

/** One finding for each limit that the change is over. */
export function inspectSize(change: Change): SizeFinding[] {
  const { contract, context } = change;
  const limits = context.config.gate;
  const { maxFiles, maxFolders, breadthMultiplier } = limits;
  // Deleting generated files can be out of scope, but is nothing to read.
  const files = authoredFiles(change)
    .filter((one) => !isGenerated(one))
    .map(({ file }) => file);
  const folders = topFolders(files);
  const findings: SizeFinding[] = [];
  const add = (message: string, split: Part[]): void => {
    const parts = split.map(({ name, files }) => `${name} (${plural(files.length, "file")})`);
    const fix =
      split.length > 1
        ? `Split it into ${split.length} changes: ${someOf(parts, 8, "; ")}.`
        : "Take out what the task does not need.";
    const [file = ""] = files.toSorted();
    findings.push({ rule: "SIZE-01", severity: "warning", file, line: 1, column: 1, message, fix, split });
  };

  const excesses = [
    files.length > maxFiles && `${files.length} files, and the limit is ${maxFiles}`,
    folders.length > maxFolders &&
      `${folders.length} top-level folders (${someOf(folders.sort())}), and the limit is ${maxFolders}`,
  ].filter(Boolean);
  const split = excesses.length > 0 ? proposeSplit(files, limits) : [];
  for (const excess of excesses) add(`This change touches ${excess}.`, split);

  const intended = contract?.intended ?? [];
  // Tests that nobody planned are welcome, and an intended folder or glob stands for all that it holds.
  const planned = files.filter((file) => matchesAny(intended, file) || intended.includes(file));
  const unplanned = files.filter((file) => !planned.includes(file) && !hasRole("test", file, ""));
  const [expected, touched] = [Math.max(intended.length, planned.length), planned.length + unplanned.length];
  if (intended.length > 0 && touched > expected * breadthMultiplier) {
    const kept = { name: "the intended files and tests", files: files.filter((file) => !unplanned.includes(file)) };
    add(
      `This change touches ${touched} files, more than ${breadthMultiplier} times the ${expected} that its contract intended.`,
      split.length > 0 ? split : [...(kept.files.length > 0 ? [kept] : []), ...proposeSplit(unplanned, limits)],
    );
  }
  return findings;
}
