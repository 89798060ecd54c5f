import { entryFor } from "../invocation.ts";
import { type Grammar, type Options, parseOptions } from "../options.ts";
import type { GitCall } from "./call.ts";

const CHECKED = "no-verify S|gpg-sign?";
const MERGING = `${CHECKED} abort quit s|strategy= X|strategy-option= cleanup=`;
const PICKING = `${CHECKED} abort quit m|mainline= strategy= X|strategy-option= cleanup= empty=`;
const RESTORING = "2|ours 3|theirs m|merge conflict= p|patch pathspec-from-file= U|unified= inter-hunk-context=";
const PUSH = `f|force force-with-lease? force-if-includes mirror n|dry-run no-verify repo= receive-pack|exec=
  o|push-option= recurse-submodules= d|delete prune progress porcelain`;

const SUBCOMMANDS: Record<string, Grammar> = {
  push: PUSH,
  "send-pack": PUSH,
  reset: "hard soft mixed merge keep pathspec-from-file=",
  clean: "f|force n|dry-run i|interactive e|exclude=",
  checkout: `${RESTORING} f|force b= B= orphan= d|detach t|track?`,
  switch: "f|discard-changes|force c|create= C|force-create= orphan= conflict= t|track?",
  restore: `${RESTORING} s|source= S|staged W|worktree`,
  "checkout-index": "f|force a|all prefix= temp stage=",
  "read-tree": "reset u n|dry-run",
  stash: "",
  worktree: "f|force",
  config: `global system f|file= t|type= default= comment= value= unset-all|unset
    l|list|get|get-all|get-regexp|get-urlmatch|read`,
  rm: "r f|force cached n|dry-run pathspec-from-file=",
  mv: "n|dry-run",
  commit: `n|no-verify S|gpg-sign? dry-run m|message= F|file= C|reuse-message= c|reedit-message= t|template= author=
    date= fixup= squash= trailer= cleanup= pathspec-from-file= u|untracked-files? U|unified= inter-hunk-context=`,
  "commit-tree": "S|gpg-sign? p= m= F=",
  merge: `${MERGING} verify-signatures m|message= F|file= into-name=`,
  pull: `${MERGING} verify-signatures dry-run r|rebase? depth= deepen= upload-pack= j|jobs? o|server-option=`,
  rebase: `${MERGING} x|exec= onto= C= whitespace= empty= r|rebase-merges?`,
  "cherry-pick": PICKING,
  revert: PICKING,
  am: "n|no-verify S|gpg-sign? abort quit C= p= directory= exclude= include= whitespace= patch-format= resolvemsg= empty=",
};

/** The options of a subcommand that the table knows; `undefined` too for help and dry runs, which change nothing. */
export function subcommandOptions({ subcommand, args }: GitCall): Options | undefined {
  const grammar = entryFor(SUBCOMMANDS, subcommand);
  const options = grammar === undefined ? undefined : parseOptions(args, `${grammar} h|help`);
  return options?.has("help", "dry-run") ? undefined : options;
}
