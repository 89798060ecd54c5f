import path from "node:path";
import { isOurItem, listOf } from "../../setup/formats/yaml-settings.ts";

// Aider runs one lint command for a file, and the last one without a language wins over all others. That is ours, so
// it has to run the one that Aider would have chosen.

/** By Aider's names for languages. Any other name is taken as its own extension, as for `php` or `lua`. */
const EXTENSIONS: Record<string, string[]> = {
  bash: ["bash", "sh", "zsh"],
  c: ["c", "h"],
  clojure: ["clj", "cljs", "cljc", "edn"],
  commonlisp: ["lisp", "cl"],
  cpp: ["cpp", "cc", "cxx", "hpp", "hh", "hxx"],
  csharp: ["cs"],
  elisp: ["el"],
  elixir: ["ex", "exs"],
  erlang: ["erl", "hrl"],
  fortran: ["f", "f90", "f95", "f03", "f08"],
  haskell: ["hs"],
  hcl: ["hcl", "tf", "tfvars"],
  html: ["html", "htm"],
  javascript: ["js", "jsx", "mjs", "cjs"],
  julia: ["jl"],
  kotlin: ["kt", "kts"],
  markdown: ["md", "markdown"],
  ocaml: ["ml", "mli"],
  perl: ["pl", "pm"],
  powershell: ["ps1", "psm1"],
  python: ["py"],
  r: ["r", "R"],
  ruby: ["rb"],
  rust: ["rs"],
  scala: ["scala", "sc"],
  solidity: ["sol"],
  terraform: ["tf", "tfvars"],
  typescript: ["ts", "tsx", "mts", "cts"],
  yaml: ["yaml", "yml"],
};

export interface Linter {
  /** `undefined` for every file. */
  extensions?: string[];
  command: string;
}

/** The user's entries of `lint-cmd`, in the order in which they win. */
export function usersLinters(setting: unknown): Linter[] {
  const linters = listOf(setting)
    .filter((entry) => !isOurItem(entry))
    .map((entry): Linter => {
      const [, language, command = ""] = /^(?:([a-z]+):)?(.*)$/s.exec(entry) ?? [];
      if (language === undefined) return { command: command.trim() };
      const known = Object.hasOwn(EXTENSIONS, language) ? EXTENSIONS[language] : undefined;
      return { extensions: known ?? [language], command: command.trim() };
    })
    .filter(({ command }) => command !== "")
    .reverse();
  const general = linters.find(({ extensions }) => !extensions);
  return general ? [general] : linters;
}

export function linterFor(linters: Linter[], file: string): string | undefined {
  return linters.find(({ extensions }) => extensions?.includes(path.extname(file).slice(1)) ?? true)?.command;
}
