import { isExempt, possibleOutputFolder } from "../contract/exempt.ts";
import { attempt } from "../core/errors.ts";
import type { ChangedFile } from "../git/renames.ts";
import { gitPaths } from "../git/run.ts";
import { blockAuthor, blockIn, withoutBlock } from "../setup/formats/block.ts";
import { addsOnlyServer } from "../setup/formats/server-entry.ts";
import { authorOf } from "../setup/formats/stamp.ts";
import { withoutSettings } from "../setup/formats/yaml-settings.ts";
import { isHookCommand } from "../setup/hook-command.ts";
import type { Change } from "./change.ts";

/** Agents keep their files in hidden folders. Elsewhere a stamp, which anyone can copy, excuses only prose. */
const isHidden = (file: string): boolean => file.startsWith(".");

/** A file that `vibelock setup` wrote, and that nobody has edited. It may since have been deleted. */
export const isGenerated = ({ file, formerly, before, after }: ChangedFile): boolean =>
  [file, formerly].every((name) => isHidden(name) || name.endsWith(".md")) &&
  [before, after].every(isStampedOrAbsent) &&
  (before ?? after) !== undefined;

const isStampedOrAbsent = (text: string | undefined): boolean => text === undefined || authorOf(text) === "vibelock";

export function isFromSetup(changed: ChangedFile): boolean {
  const { file, formerly, before = "", after } = changed;
  if (after === undefined || file !== formerly) return false;
  if (blockIn(file, after) !== undefined && blockAuthor(file, after) === "vibelock") {
    const around = (text: string): string => (blockIn(file, text) === undefined ? text : withoutBlock(file, text));
    return around(before).trim() === around(after).trim();
  }
  if (isHidden(file) && /\.ya?ml$/.test(file) && authorOf(after) === "user") {
    const [was, is] = [before, after].map((text) => attempt(() => withoutSettings(file, text)));
    return is !== undefined && is !== after && is.trim() === was?.trim();
  }
  if (/\.(?:jsonc?|toml)$/.test(file) && addsOnlyServer(file, before, after)) return true;
  const gainedHooks = isHidden(file) && file.endsWith(".json") && isHookCommand(after) && !isHookCommand(before);
  return gainedHooks || isGenerated(changed);
}

/** The files that count towards a change's scope and size: no build output, and nothing that setup wrote. */
export function authoredFiles({ files, base, context: { project } }: Change): ChangedFile[] {
  let topLevel: string[] | undefined;
  const isOutput = (file: string): boolean => {
    const folder = possibleOutputFolder(file);
    if (folder === undefined) return isExempt(file);
    topLevel ??= gitPaths(project.root, ["ls-tree", "-z", "--name-only", base]);
    return !topLevel.includes(folder) || isExempt(file);
  };
  return files
    .filter((one) => !(isOutput(one.file) && isOutput(one.formerly)) && !isFromSetup(one))
    .sort((one, other) => (one.file < other.file ? -1 : 1));
}
