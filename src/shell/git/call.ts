import type { Environment, Invocation } from "../invocation.ts";
import { type Options, parseLeadingOptions } from "../options.ts";
import { resolveFrom, splitAssignment, splitWords, UNKNOWN } from "../value.ts";

/** A run of git, past its global options and inline aliases. */
export interface GitCall {
  /** For an alias that runs a shell, `!` and its code. */
  subcommand: string;
  args: string[];
  /** Settings made for this run alone, by key in lower case. */
  config: Map<string, string>;
  cwd: string;
}

const GLOBAL = `C= c= config-env= git-dir= work-tree= namespace= super-prefix= attr-source= exec-path? list-cmds?
  h|help v|version html-path man-path info-path`;
/** Git ignores an alias that has the name of one of its own commands. */
const BUILT_IN =
  /^(add|am|bisect|branch|checkout|cherry-pick|clean|commit|config|diff|fetch|log|merge|pull|push|rebase|reset|restore|revert|rm|show|stash|status|submodule|switch|tag|worktree)$/;
const ALIAS_LIMIT = 16;
const MOVE_LIMIT = 16;

/** `undefined` for another program, and when git would only print its help or fail. */
export function gitCallOf({ program, args, env, cwd: start }: Invocation): GitCall | undefined {
  if (program !== "git" && !program.startsWith("git-")) return undefined;
  const config = configFromEnvironment(env);
  let words = program === "git" ? args : [program.slice("git-".length), ...args];
  let cwd = start;
  for (let aliases = 0; aliases < ALIAS_LIMIT; aliases++) {
    const options = parseLeadingOptions(words, GLOBAL);
    const [subcommand, ...rest] = options.operands;
    if (subcommand === undefined || options.has("help", "version", "html-path", "man-path", "info-path")) break;
    addSettings(config, options, env);
    const moves = options.values("C");
    cwd = moves.length > MOVE_LIMIT ? UNKNOWN : moves.reduce(resolveFrom, cwd);
    const defined = config.get(`alias.${subcommand.toLowerCase()}`);
    const alias = defined === undefined || BUILT_IN.test(subcommand) ? undefined : defined;
    if (alias === undefined || alias.startsWith("!"))
      return { subcommand: alias ?? subcommand, args: rest, config, cwd };
    words = [...splitWords(alias), ...rest];
  }
  return undefined;
}

/** How git reads a setting as a boolean; `undefined` when it is not set, or not one. */
export function asBoolean(value: string | undefined): boolean | undefined {
  if (value === undefined) return undefined;
  if (/^(true|yes|on|1)$/i.test(value)) return true;
  return /^(false|no|off|0|)$/i.test(value) ? false : undefined;
}

function addSettings(config: Map<string, string>, options: Options, env: Environment): void {
  for (const setting of options.values("c")) addSetting(config, setting);
  for (const setting of options.values("config-env")) {
    const [key, name] = splitAssignment(setting) ?? [setting, ""];
    config.set(key.toLowerCase(), env.get(name) ?? UNKNOWN);
  }
}

function addSetting(config: Map<string, string>, setting: string): void {
  const [key, value] = splitAssignment(setting) ?? [setting, "true"];
  config.set(key.toLowerCase(), value);
}

function configFromEnvironment(env: Environment): Map<string, string> {
  const config = new Map<string, string>();
  const count = Math.min(Number(env.get("GIT_CONFIG_COUNT")), env.size);
  for (let at = 0; at < count; at++) {
    config.set(env.get(`GIT_CONFIG_KEY_${at}`)?.toLowerCase() ?? "", env.get(`GIT_CONFIG_VALUE_${at}`) ?? UNKNOWN);
  }
  const parameters = env.get("GIT_CONFIG_PARAMETERS");
  for (const setting of parameters ? splitWords(parameters) : []) addSetting(config, setting);
  return config;
}
