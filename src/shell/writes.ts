import type { Disk } from "./disk.ts";
import { entryFor, type Invocation } from "./invocation.ts";
import type { Target } from "./target.ts";
import { asPattern, isLiteral } from "./value.ts";
import { WRITERS } from "./writers/programs.ts";
import { writtenByVibelock } from "./writers/vibelock.ts";
import { type Change, changes } from "./writers/writer.ts";

export interface Write extends Omit<Change, "file"> {
  target: Target;
}

/** Names for a descriptor, a terminal or nothing at all. */
const STREAM = /^(?:[A-Z]:)?[\\/](?:dev[\\/](?:null|zero|tty|std(?:in|out|err)|fd[\\/]\d+)|proc\/self\/fd\/\d+)$/;

/** What an invocation visibly writes, moves or deletes. What a script does inside cannot be seen from here. */
export function writesOf(invocation: Invocation, disk: Disk): Write[] {
  return changesOf(invocation, disk)
    .filter(({ file, effect }) => effect !== "write" || !STREAM.test(file))
    .flatMap(({ file, effect, recursive }) =>
      disk.targets(invocation.cwd, file, effect === "write").map((target) => ({ target, effect, recursive })),
    );
}

/** The same by the paths as spelled, including those of which nothing is known. */
export function changesOf(invocation: Invocation, disk: Disk): Change[] {
  const byProgram = entryFor(WRITERS, invocation.program)?.(invocation, disk) ?? [];
  return [...redirected(invocation), ...byProgram, ...writtenByVibelock(invocation)];
}

/** Bash matches a pattern after `>` against file names, and takes it as it stands if none fits. */
function redirected({ redirections }: Invocation): Change[] {
  const files = redirections
    .filter(({ mode, path }) => mode !== "read" && path !== "/dev/null")
    .map(({ path }) => path);
  return changes("write", [...files, ...files.filter(isLiteral).map(asPattern)]);
}
