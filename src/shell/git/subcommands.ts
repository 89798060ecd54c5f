import { entryFor } from "../invocation.ts";
import { type Grammar, type Options, parseOptions } from "../options.ts";
import type { GitCall } from "./call.ts";

const CHECKED = "no-verify S|gpg-sign?";
const MERGING = `${CHECKED} s|strategy= X|strategy-option= cleanup=`;
const PICKING = `${CHECKED} m|mainline= strategy= X|strategy-option= cleanup= empty=`;
const PUSH = `f|force force-with-lease? force-if-includes mirror n|dry-run no-verify repo= receive-pack|exec=
  o|push-option= recurse-submodules=`;

const SUBCOMMANDS: Record<string, Grammar> = {
  push: PUSH,
  "send-pack": PUSH,
  reset: "hard soft mixed merge keep pathspec-from-file=",
  clean: "f|force n|dry-run i|interactive e|exclude=",
  rm: "r cached n|dry-run pathspec-from-file=",
  mv: "n|dry-run",
  commit: `n|no-verify S|gpg-sign? dry-run m|message= F|file= C|reuse-message= c|reedit-message= t|template= author=
    date= fixup= squash= trailer= cleanup= pathspec-from-file= u|untracked-files? U|unified= inter-hunk-context=`,
  "commit-tree": "S|gpg-sign? p= m= F=",
  merge: `${MERGING} verify-signatures m|message= F|file= into-name=`,
  pull: `${MERGING} verify-signatures dry-run r|rebase? depth= deepen= upload-pack= j|jobs? o|server-option=`,
  rebase: `${MERGING} x|exec= onto= C= whitespace= empty= r|rebase-merges?`,
  "cherry-pick": PICKING,
  revert: PICKING,
  am: "n|no-verify S|gpg-sign? C= p= directory= exclude= include= whitespace= patch-format= resolvemsg= empty=",
};

/** The options of a subcommand that the table knows; `undefined` too for help and dry runs, which change nothing. */
export function subcommandOptions({ subcommand, args }: GitCall): Options | undefined {
  const grammar = entryFor(SUBCOMMANDS, subcommand);
  const options = grammar === undefined ? undefined : parseOptions(args, `${grammar} h|help`);
  return options?.has("help", "dry-run") ? undefined : options;
}
