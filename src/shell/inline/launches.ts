import { quoteWords } from "../quote.ts";
import { resolveFrom, UNKNOWN } from "../value.ts";
import type { Launch } from "../wrappers/launch.ts";
import { effectOf } from "./effects.ts";
import { Evaluator } from "./evaluator.ts";
import { LANGUAGES, type LanguageName } from "./languages.ts";
import { tokensOf } from "./tokens.ts";
import { moduleName } from "./values.ts";

/** What `code` runs, deletes and opens, as commands. Every call is taken to happen, wherever it stands. */
export function launchesIn(code: string, name: LanguageName, parameters: string[], start: string): Launch[] {
  const tokens = tokensOf(code, LANGUAGES[name]);
  const mentions = new Set(tokens.map(({ text }) => moduleName(text)));
  if (mentions.has("execSync") || mentions.has("spawnSync")) mentions.add("child_process");
  const launches: Launch[] = [];
  let cwd = start;
  const add = (launch: Launch): void => {
    // The interpreter's input is not for the commands that stand for its calls.
    launches.push({ ...launch, cwd: resolveFrom(cwd, launch.cwd ?? "."), takesStdin: true });
  };
  new Evaluator(tokens, name, parameters, {
    isEffect: (call) => call.method === "chdir" || effectOf(call, name, mentions) !== undefined,
    call(call) {
      if (call.method === "chdir") cwd = resolveFrom(cwd, call.args[0]?.text ?? UNKNOWN);
      for (const launch of effectOf(call, name, mentions)?.(call) ?? []) add(launch);
    },
    run: (script, input) =>
      add({ script: input === undefined ? script : `${quoteWords(["echo", input])} | ${script}` }),
    write: (file) => add({ argv: ["tee", "--", file] }),
  }).run();
  return launches;
}
