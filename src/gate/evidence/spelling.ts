import path from "node:path";
import { entryFor, type Invocation } from "../../shell/invocation.ts";
import { WILD } from "../../shell/value.ts";

const MANAGERS = ["npm", "pnpm", "yarn"];
/** Flags that change only how much is printed. */
const VOLUME: Record<string, RegExp> = {
  npm: /^(?:-s|--silent)$/,
  pnpm: /^(?:-s|--silent)$/,
  yarn: /^(?:-s|--silent)$/,
  pytest: /^(?:-q+|-v+|--quiet|--verbose|--tb=\w+|--color=\w+)$/,
  cargo: /^(?:-q|-v+|--quiet|--verbose)$/,
  go: /^(?:-v|-count=1)$/,
};
const INSTALLED = /(?:^|\/)(?:node_modules\/\.bin|\.?venv\/bin)\/|^\/(?:usr|bin|opt)\//;

/** The same for two ways to write one command, such as `npm test` and `npm run -s test`. */
export function spellingOf({ program, file, args }: Invocation): string {
  const isScript = file.includes("/") && !INSTALLED.test(file);
  let words = [isScript ? path.posix.normalize(file) : program.replace(/^python3$/, "python"), ...args];
  if (words[0] === "python" && words[1] === "-m" && words[2] === "pytest") words = words.slice(2);
  const [name = "", ...all] = words;
  const rest = all.filter((word) => !entryFor(VOLUME, name)?.test(word));
  // Before another word `run` matters: `npm run ci` is not `npm ci`.
  const isOptional = name === "npm" ? rest[1] === "test" : MANAGERS.includes(name);
  if (isOptional && rest[0] === "run") rest.shift();
  return [name, ...rest].join("\0").replaceAll(WILD, "");
}
