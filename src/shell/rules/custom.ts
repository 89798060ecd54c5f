import type { CustomShellRule } from "../../config/custom-shell-rule.ts";
import { gitCallOf } from "../git/call.ts";
import { matcherFor } from "../glob.ts";
import { type Invocation, programName } from "../invocation.ts";
import { asPattern, shown } from "../value.ts";
import type { ShellRule } from "./rule.ts";

const DECISIONS = { off: undefined, note: undefined, warning: "warn", ask: "ask", error: "deny" } as const;

/** A rule from `vibelock.yaml`, unless it is turned off. */
export function customRule(rule: CustomShellRule): ShellRule | [] {
  const { id, level, message, alternative } = rule;
  const decision = DECISIONS[level];
  const check = (invocation: Invocation) => (matches(rule, invocation) ? "breaks a rule in vibelock.yaml" : undefined);
  return decision ? { id, title: message, decision, why: message, alternative, check } : [];
}

function matches({ program, subcommand, args, unless }: CustomShellRule, invocation: Invocation): boolean {
  if (programName(program) !== invocation.program) return false;
  const git = gitCallOf(invocation);
  const words = (git ? [git.subcommand, ...git.args] : invocation.args).map(shown);
  const isGiven = (pattern: string): boolean => hasArgument(words, pattern);
  if (!startsWith(words, subcommand) || ["--help", ...unless].some(isGiven)) return false;
  return args.length === 0 || args.some(isGiven);
}

/** The program's grammar is not known, so a word after an option may be that option's value. */
function startsWith(words: string[], subcommand: string[]): boolean {
  let matched = 0;
  for (const [at, word] of words.entries()) {
    if (matched === subcommand.length) break;
    if (word === subcommand[matched]) matched++;
    else if (!word.startsWith("-") && !/^-[^=]+$/.test(words[at - 1] ?? "")) return false;
  }
  return matched === subcommand.length;
}

/** `-f` is found in `-af`, and both `--env` and `prod` in `--env=prod`. */
function hasArgument(words: string[], pattern: string): boolean {
  const fits = matcherFor(asPattern(pattern));
  return words.some((word) => {
    if (/^-[a-z]+$/i.test(word)) return fits(word) || [...word.slice(1)].some((letter) => pattern === `-${letter}`);
    const equals = word.startsWith("-") ? word.indexOf("=") : -1;
    return fits(word) || (equals > 0 && (fits(word.slice(0, equals)) || fits(word.slice(equals + 1))));
  });
}
