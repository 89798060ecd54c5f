import type { Installation } from "../../config/installation.ts";
import { NOT_INSTALLED } from "../../setup/hook-command.ts";
import { quoteWords } from "../../shell/quote.ts";
import type { Linter } from "./linters.ts";

/** Holds a shell script that runs the user's own linters on `$1`, as they were at setup. */
export const LINTERS_VARIABLE = "VIBELOCK_AIDER_LINTERS";

/**
 * The entry for `lint-cmd`, to which Aider appends a file's name. Teams commit it, so it holds no machine's path, and
 * it carries the user's linters along for a teammate who has no vibelock to run them.
 */
export function lintCommand(launch: Installation["launch"], linters: Linter[]): string {
  if (launch === "node") {
    const cli = "(process.env.VIBELOCK_HOME||require('os').homedir()+'/.vibelock')+'/bin/vibelock.cjs'";
    const call = `process.argv.splice(1,0,'aider-lint','--');require(${cli})`;
    return `node -e "try{${call}}catch{console.error('${NOT_INSTALLED}')}" --`;
  }
  const launcher = `v="\${VIBELOCK_HOME:-$HOME/.vibelock}/bin/vibelock"`;
  const script = `${launcher}; test -x "$v" && exec "$v" aider-lint -- "$@"; echo "${NOT_INSTALLED}" >&2`;
  if (linters.length === 0) return quoteWords(["/bin/sh", "-c", script, "sh"]);
  const withFallback = `${script}; eval "$${LINTERS_VARIABLE}"`;
  return quoteWords(["env", `${LINTERS_VARIABLE}=${asScript(linters)}`, "/bin/sh", "-c", withFallback, "sh"]);
}

function asScript(linters: Linter[]): string {
  const cases = linters.map(({ extensions, command }) => {
    const pattern = extensions?.map((extension) => `*.${extension}`).join("|") ?? "*";
    return `${pattern}) eval ${quoteWords([`${command} "$@"`])};;`;
  });
  return `case "$1" in ${cases.join(" ")} esac`;
}
