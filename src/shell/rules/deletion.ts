import path from "node:path";
import { isWithin } from "../../core/paths.ts";
import { oneLine } from "../../core/text.ts";
import type { Target } from "../disk.ts";
import { matchesName } from "../glob.ts";
import type { Invocation } from "../invocation.ts";
import { parseOptions } from "../options.ts";
import { isFileSystemRoot, type Places } from "../places.ts";
import { EVERY_NAME, shown } from "../value.ts";
import type { ShellRule } from "./rule.ts";

/** What git itself, or its manual, tells people to remove from `.git` by hand. */
const GIT_LEFTOVER = /\.lock$|^(rebase-merge|rebase-apply|sequencer|rr-cache)(\/|$)|^(modules|worktrees)\/[\w.]/;

export const recursiveDeletion: ShellRule = {
  id: "FS-01",
  title: "Delete recursively only inside the project",
  decision: "deny",
  why: "That cannot be undone.",
  alternative:
    "Name the folders to delete, inside the project or a temporary folder. If this one has to go, ask the user to delete it.",
  check(invocation, disk) {
    for (const operand of new Set(deletedTrees(invocation))) {
      for (const target of disk.targets(invocation.cwd, operand)) {
        const loss = lossOf(target, disk.places);
        if (loss) return `deletes ${loss}`;
      }
    }
    return undefined;
  },
};

function deletedTrees({ program, args }: Invocation): string[] {
  const isRimraf = program === "rimraf" || program.startsWith("rimraf@");
  if (program !== "rm" && !isRimraf) return [];
  const options = parseOptions(args, "r|R|recursive");
  return (isRimraf || options.has("recursive")) && !options.has("help", "version") ? options.operands : [];
}

/** What would be lost with `target`, unless it is the agent's to delete. */
function lossOf(target: Target, { project, home, git, temporary }: Places): string | undefined {
  const whole = path.join(target.path, target.rest.join("/"));
  const name = oneLine(shown(whole), 120);
  const holding = (folder: string): string => (whole === folder ? "" : `${name}, and with it `);
  if (covers(target, home)) return `${holding(home)}the home folder`;
  if (covers(target, project)) return `${holding(project)}the whole project`;
  const history = git.find((folder) => covers(target, folder) || isWithin(folder, target.path));
  if (history)
    return GIT_LEFTOVER.test(segmentsBelow(history, whole).join("/")) ? undefined : `git's own data in ${name}`;

  // The innermost place decides: a project may lie in the home folder, and both in a temporary one.
  const [place] = [project, home, ...temporary]
    .filter((folder) => isWithin(folder, target.path))
    .sort((one, other) => other.length - one.length);
  if (place === project) {
    if (target.path === project && target.rest.every(isEveryName)) return "everything in the project";
    // Starting an agent in the home folder does not make `Documents` build output.
    const isTopFolder = (project === home || isFileSystemRoot(project)) && segmentsBelow(project, whole).length === 1;
    return isTopFolder ? `${name}, a top folder of ${project}` : undefined;
  }
  const isTemporary = place !== undefined && place !== home && place !== whole;
  return isTemporary ? undefined : `${name}, which is outside the project`;
}

/** Whether deleting `target` takes all of `folder` with it. */
function covers({ path: start, rest }: Target, folder: string): boolean {
  if (!isWithin(start, folder)) return false;
  const names = segmentsBelow(start, folder);
  return rest.length <= names.length && rest.every((pattern, at) => matchesName(pattern, names[at] ?? ""));
}

function segmentsBelow(folder: string, file: string): string[] {
  return path.relative(folder, file).split(path.sep).filter(Boolean);
}

function isEveryName(pattern: string): boolean {
  return pattern.replaceAll(EVERY_NAME, "") === "";
}
