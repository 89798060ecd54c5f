import fs from "node:fs";
import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { asObject, tryParseJson } from "../../core/json.ts";
import { isWithin, vibelockHome } from "../../core/paths.ts";
import { entryFor, type Invocation, programName } from "../invocation.ts";
import { type Grammar, parseLeadingOptions } from "../options.ts";
import { resolveFrom } from "../value.ts";

const NODE = "r|require= import= loader|experimental-loader= C|conditions= env-file= e|eval= p|print|eval=";
const PACKAGE_MANAGER = "C|dir|cwd|prefix= F|filter= workspace=";

/** Programs that start a script, or a package's binary, with no subcommand to say so or with `run`. */
const STARTERS: Record<string, Grammar> = {
  node: NODE,
  nodejs: NODE,
  tsx: NODE,
  bun: `${NODE} ${PACKAGE_MANAGER}`,
  deno: "c|config=",
  npm: PACKAGE_MANAGER,
  pnpm: PACKAGE_MANAGER,
  yarn: PACKAGE_MANAGER,
  sh: "c|eval",
  bash: "c|eval",
};

/** The arguments that vibelock gets, if this is a run of it. `npx` and its kin are wrappers, and already read through. */
export function vibelockArgumentsOf({ program, file, args, cwd }: Invocation): string[] | undefined {
  const grammar = entryFor(STARTERS, program);
  const [started = "", ...rest] = grammar === undefined ? [file, ...args] : startedBy(args, grammar);
  // Package managers drop the `--` that shields the options after it.
  return isVibelock(started, cwd) ? rest.filter((arg) => arg !== "--") : undefined;
}

function startedBy(args: string[], grammar: Grammar): string[] {
  const options = parseLeadingOptions(args, grammar);
  if (options.has("eval", "help", "version")) return [];
  const [first, ...rest] = options.operands;
  return first === "run" ? parseLeadingOptions(rest, grammar).operands : options.operands;
}

function isVibelock(file: string, cwd: string): boolean {
  const name = programName(file);
  if (name === "cli.cjs") return isOwnBundle(file, cwd);
  return name === "vibelock" || name === "npm:vibelock" || name === "vibelock.ps1";
}

/** Many packages have a `dist/cli.cjs`, so the manifest decides, and the path only where there is none to read. */
function isOwnBundle(file: string, cwd: string): boolean {
  const bundle = resolveFrom(cwd, file);
  const manifest = attempt(() => fs.readFileSync(path.join(bundle, "../../package.json"), "utf8"));
  const { name } = asObject(tryParseJson(manifest ?? ""));
  if (name !== undefined) return name === "vibelock";
  return /vibelock[\\/]dist[\\/]/.test(file) || isWithin(vibelockHome(), bundle);
}
