import { statOf } from "../../core/files.ts";
import { isWithin } from "../../core/paths.ts";
import type { Disk } from "../disk.ts";
import type { Options } from "../options.ts";
import { EVERY_FILE, FILTERED, isKnown, isLiteral, resolveFrom, SOME_FILES, shown, UNKNOWN } from "../value.ts";
import type { GitCall } from "./call.ts";
import { hasChanges, isResolvingConflicts, isRevision } from "./queries.ts";

/** The pathspecs whose uncommitted changes a run of git would overwrite. */
export function discardedPaths(call: GitCall, options: Options, disk: Disk): string[] {
  const listed = options.has("pathspec-from-file") ? [UNKNOWN] : [];
  // Taking one side of a conflict is how it is resolved.
  if (options.has("ours", "theirs", "merge", "conflict") && isResolvingConflicts(disk)) return [];
  switch (call.subcommand) {
    case "checkout":
      return [...checkedOutPaths(call, options, disk), ...listed];
    case "restore":
      return options.has("staged") && !options.has("worktree") ? [] : [...options.operands, ...listed];
    case "checkout-index":
      if (!options.has("force") || options.has("prefix", "temp")) return [];
      return options.has("all") ? ["."] : options.operands;
    case "rm": {
      // Without `--force`, git itself refuses to remove a changed file.
      const paths = options.has("force") && !options.has("cached") ? options.operands : [];
      return paths.length > 0 && hasChanges(call.cwd, ["-uno", "--", ...paths.map(shown)], disk) ? paths : [];
    }
    default:
      return [];
  }
}

function checkedOutPaths({ args, cwd }: GitCall, options: Options, disk: Disk): string[] {
  if (args.includes("--")) return args.slice(args.indexOf("--") + 1);
  const [first, ...rest] = options.operands;
  if (options.has("b", "B", "orphan", "detach")) return [];
  if (first === undefined) return options.has("patch") ? [UNKNOWN] : [];
  return options.has("ours", "theirs") || isPath(first, cwd, disk) ? options.operands : rest;
}

/** Git takes a word for a branch before it takes it for a path. */
function isPath(word: string, cwd: string, disk: Disk): boolean {
  if ([FILTERED, EVERY_FILE, SOME_FILES].some((list) => word.includes(list))) return true;
  // No revision can be spelled in these ways.
  if (/^\.(?!\.\.)|^\/|\/$|^:\/?$|^:\(|[*?]/.test(word)) return true;
  const file = resolveFrom(cwd, word);
  return isLiteral(file) && statOf(file) !== undefined && !isRevision(word, cwd, disk);
}

export function isWholeTree(pathspec: string, cwd: string, { project }: Disk): boolean {
  const [magic = ""] = /^:(?:\/|\(top\))?/.exec(pathspec) ?? [];
  const name = shown(pathspec.slice(magic.length)).replace(/(^|\/)\*{1,2}$/, "$1");
  if (!isKnown(pathspec) || !/^[./]*$|^\//.test(name)) return false;
  const root = project.repository?.root ?? project.root;
  const folder = resolveFrom(magic.length > 1 ? root : cwd, name);
  // In another repository, `.` is most likely its top.
  return isWithin(root, folder) && isKnown(folder) ? folder === root : !name.startsWith("/") || isWithin(folder, root);
}
