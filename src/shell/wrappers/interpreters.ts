import type { LanguageName } from "../inline/languages.ts";
import { entryFor } from "../invocation.ts";
import { lazy } from "../lazy.ts";
import { type Grammar, parseLeadingOptions } from "../options.ts";
import { DOWNLOADED, UNKNOWN } from "../value.ts";
import type { Launch, Wrapper } from "./launch.ts";

const inline = lazy(() => import("../inline/launches.ts"));

/** The option named `code` holds the program, and with `check` it is only compiled. */
const GRAMMARS: Record<LanguageName, Grammar> = {
  python: "c|code= m|module= W= X=",
  node: "e|eval|code= p|print c|check r|require= import= loader= C|conditions= input-type= env-file=",
  perl: "e|E|code= c|check I= i? F? x? m? M? C? d? D? V?",
  ruby: "e|code= c|check I= r= C= E= i? F? x? W?",
  awk: "e|source|code= f|file= F|field-separator= v|assign= i|include=",
};
const LANGUAGES: Record<string, LanguageName> = {
  python: "python",
  pypy: "python",
  py: "python",
  node: "node",
  nodejs: "node",
  tsx: "node",
  "ts-node": "node",
  bun: "node",
  deno: "node",
  perl: "perl",
  ruby: "ruby",
  awk: "awk",
  gawk: "awk",
  mawk: "awk",
  nawk: "awk",
};

/** What the code given to an interpreter runs, deletes and opens, as the commands that would do the same. */
export function interpreterLaunches(...[invocation, contentOf]: Parameters<Wrapper>): Launch[] | undefined {
  const { program, args, cwd } = invocation;
  const language = entryFor(LANGUAGES, withoutVersion(program));
  if (!language || (program === "bun" && args[0] === "x")) return undefined;
  // Python's own options end at the code or the module.
  const last = language === "python" ? args.findIndex((arg) => arg === "-c" || arg === "-m") : -1;
  const own = last < 0 ? args : args.slice(0, last + 2);
  const options = parseLeadingOptions(own, GRAMMARS[language]);
  if (options.has("help", "version", "check")) return [];
  const operands = [...options.operands, ...args.slice(own.length)];
  const module = options.value("module");
  if (module !== undefined) return [{ argv: [module, ...operands] }];

  const read = (code: string | undefined, parameters: string[]): Launch[] => {
    if (code === undefined || code.trim() === UNKNOWN) return [];
    return code.trim() === DOWNLOADED ? [{ argv: [DOWNLOADED] }] : inline().launchesIn(code, language, parameters, cwd);
  };
  if (program === "deno" && operands[0] === "eval") return read(operands.at(-1), []);
  if (options.has("code")) return read(options.values("code").join("\n"), operands);
  const [first = "-", ...rest] = operands;
  const isCode = language === "awk" ? !options.has("file") : options.has("print");
  return read(isCode ? first : contentOf(options.value("file") ?? first), rest);
}

/** `python3.12` is `python`. */
function withoutVersion(program: string): string {
  let end = program.length;
  while (end > 0 && "0123456789.".includes(program.charAt(end - 1))) end--;
  return program.slice(0, end);
}
