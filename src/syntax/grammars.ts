import path from "node:path";
import { type Language, languageOf } from "./languages.ts";

/** Languages that can be parsed, though no code guard covers them. Extensions and whole names, in lower case. */
const UNGUARDED = {
  java: [".java"],
  c: [".c"],
  // A header may be either language, and the C++ grammar reads both.
  cpp: [".h", ".cc", ".cpp", ".cxx", ".hh", ".hpp", ".hxx"],
  csharp: [".cs"],
  ruby: [".rb", ".rake", ".gemspec", ".ru", "gemfile", "rakefile"],
  bash: [".sh", ".bash", ".bashrc"],
  yaml: [".yaml", ".yml"],
};

export type Grammar = Language | keyof typeof UNGUARDED;

/** Those that ast-grep does not have built in. */
export const PACKAGED: Grammar[] = ["python", "go", "rust", "java", "c", "cpp", "csharp", "ruby", "bash", "yaml"];

const INTERPRETERS: [RegExp, Grammar][] = [
  [/\b(python|pypy|uv run)/, "python"],
  [/\b(ba|da|k)?sh\b/, "bash"],
  [/\b(tsx|ts-node|deno|bun)\b/, "typescript"],
  [/\bnode(js)?\b/, "javascript"],
  [/\bruby/, "ruby"],
];

/** The grammar that reads a file. A script with no extension goes by its shebang. */
export function grammarOf(file: string, text: string): Grammar | undefined {
  const extension = path.extname(file);
  const key = (extension || path.basename(file)).toLowerCase();
  const named = languageOf(file) ?? Object.entries(UNGUARDED).find(([, keys]) => keys.includes(key))?.[0];
  if (named || extension) return named as Grammar | undefined;
  const shebang = /^#!.*/.exec(text)?.[0] ?? "";
  return INTERPRETERS.find(([interpreter]) => interpreter.test(shebang))?.[1];
}
