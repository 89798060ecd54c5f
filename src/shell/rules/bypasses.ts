import { isWithin } from "../../core/paths.ts";
import type { Disk } from "../disk.ts";
import { asBoolean, type GitCall } from "../git/call.ts";
import { CHECKED_SUBCOMMANDS, hookSwitchIn } from "../git/hooks.ts";
import type { Invocation } from "../invocation.ts";
import type { Options } from "../options.ts";
import { isKnown, splitAssignment, splitWords } from "../value.ts";
import { ofGit } from "./git.ts";
import type { ShellRule } from "./rule.ts";

const HOOK_MANAGERS = ["pre-commit", "pre_commit", "prek", "lefthook", "husky", "overcommit"];
/** Their `version` command makes a commit. */
const VERSIONERS = ["npm", "pnpm", "yarn", "lerna"];

const byGit = ofGit((call, options, disk, { env }) => {
  if (call.subcommand === "config") return byStoredSetting(call, options, disk);
  if (!CHECKED_SUBCOMMANDS.includes(call.subcommand) || options.has("abort", "quit")) return undefined;
  if (options.has("no-verify")) return "skips git's hooks (`--no-verify`, or `-n` for short)";
  if (options.isNegated("gpg-sign")) return "skips commit signing (`--no-gpg-sign`)";
  if (call.config.has("core.hookspath")) return "skips git's hooks (`core.hooksPath`)";
  const isUnsigned = asBoolean(call.config.get("commit.gpgsign")) === false && !options.has("gpg-sign");
  return isUnsigned && call.subcommand !== "push" ? "skips commit signing (`commit.gpgsign`)" : byVariable(env);
});

export const skippedChecks: ShellRule = {
  id: "U-08",
  title: "Never skip verification",
  decision: "deny",
  why: "The project relies on that step for every change.",
  alternative:
    "Run it again without that flag or setting, and fix what the check reports. If the check itself is broken, tell the user.",
  check(invocation, disk, all) {
    const { program, args, env } = invocation;
    if (program === "export") return byLastingExport(invocation, all);
    if (VERSIONERS.includes(program)) return args[0] === "version" && args[1] ? byVariable(env) : undefined;
    if (!HOOK_MANAGERS.includes(program)) return byGit(invocation, disk);
    if (args.includes("--help") || args.includes("-h")) return undefined;
    if (args[0] === "uninstall" || args[0] === "--uninstall") return "removes the project's git hooks";
    return args[0] === undefined || args[0].endsWith("run") ? byRunner(invocation) : undefined;
  },
};

function byVariable(env: Invocation["env"]): string | undefined {
  const name = hookSwitchIn(env);
  return name && `skips git's hooks (\`${name}\`)`;
}

/** A bare `husky` installs hooks, where a bare `pre-commit` runs them. */
function byRunner({ program, env }: Invocation): string | undefined {
  return program === "husky" ? undefined : byVariable(env);
}

/** With nothing after it, an export is meant for later commands: many hosts keep one shell open. */
function byLastingExport(invocation: Invocation, all: Invocation[]): string | undefined {
  if (invocation !== all.at(-1)) return undefined;
  const assignments = splitWords(invocation.source).map(splitAssignment);
  // `SKIP` is too common a name to say whom it is for.
  return byVariable(new Map(assignments.flatMap((pair) => (pair && pair[0] !== "SKIP" ? [pair] : []))));
}

function byStoredSetting({ cwd }: GitCall, options: Options, { project }: Disk): string | undefined {
  const isScratch = isKnown(cwd) && !isWithin(project.repository?.root ?? project.root, cwd);
  if (options.has("read") || (isScratch && !options.has("global", "system"))) return undefined;
  const [action] = options.operands;
  const [key = "", value] = options.operands.slice(action === "set" || action === "unset" ? 1 : 0);
  const unsets = action === "unset" || options.has("unset");
  if (key.toLowerCase() === "core.hookspath")
    return unsets || value !== undefined ? "replaces git's hooks (`core.hooksPath`)" : undefined;
  const stopsSigning = key.toLowerCase() === "commit.gpgsign" && (unsets || asBoolean(value) === false);
  return stopsSigning ? "turns commit signing off (`commit.gpgsign`)" : undefined;
}
