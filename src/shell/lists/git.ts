import path from "node:path";
import type { Disk } from "../disk.ts";
import { parseOptions } from "../options.ts";
import { isKnown, shown } from "../value.ts";

const GRAMMAR = `c|cached d|deleted m|modified o|others i|ignored u|unmerged k|killed x|exclude= X|exclude-from=
  exclude-standard with-tree= format=`;
const KINDS = ["cached", "deleted", "modified", "others", "unmerged", "killed"];
const EXCLUSION = /^:(?:[!^]|\(exclude)/;

/** Whether `git ls-files` would name every tracked file, but for those that it is told to leave out. */
export function listsAll(args: string[]): boolean {
  const { has, operands } = parseOptions(args, GRAMMAR);
  const paths = operands.filter((operand) => !EXCLUSION.test(operand)).map(shown);
  const isEverywhere = paths.length === 0 || paths.some((name) => [".", "./", "*"].includes(name));
  return isEverywhere && !has("ignored") && (has("cached") || !has(...KINDS));
}

/** The files that it would name and that git does not ignore; `undefined` if git cannot say. */
export function listedByGit(args: string[], cwd: string, disk: Disk): string[] | undefined {
  const { has, operands } = parseOptions(args, GRAMMAR);
  if (has("ignored")) return [];
  if (!operands.every(isKnown)) return undefined;
  // Only these options are passed on: the guard runs nothing that the command chose.
  const kinds = KINDS.filter((kind) => has(kind)).map((kind) => `--${kind}`);
  const listed = disk.git(cwd, ["ls-files", "-z", "--exclude-standard", ...kinds, "--", ...operands.map(shown)]);
  return listed?.map((file) => path.join(cwd, file));
}
