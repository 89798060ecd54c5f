import { gitCallOf } from "./git/call.ts";
import { subcommandOptions } from "./git/subcommands.ts";
import type { Invocation } from "./invocation.ts";

const QUIET = "cd ls cat head tail wc grep rg echo pwd which diff jq true go make tsc vitest jest pytest ruff".split(
  " ",
);
const BUILDERS = ["npm", "pnpm", "yarn", "cargo"];
const BUILDING = ["test", "run", "install", "ci", "build", "check", "lint"];

/** Whether no built-in rule could object, so that none need be loaded. Leaving a command out only costs time. */
export function isRoutine(invocation: Invocation): boolean {
  const { program, args, redirections } = invocation;
  if (redirections.some(({ mode, path }) => mode !== "read" && path !== "/dev/null")) return false;
  if (BUILDERS.includes(program)) {
    // A package manager may start vibelock itself, by name or by path.
    const mayBeVibelock = (arg: string): boolean =>
      ["vibelock", "cli.cjs"].some((name) => arg.toLowerCase().includes(name));
    return BUILDING.includes(args[0] ?? "") && !args.some(mayBeVibelock);
  }
  if (program !== "git") return QUIET.includes(program);
  const call = gitCallOf(invocation);
  return call === undefined || subcommandOptions(call) === undefined;
}
