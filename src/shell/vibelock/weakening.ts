import { enforcedIn, PROFILES, readInstallation, userSetupFile } from "../../config/installation.ts";
import { findProject, type Project } from "../../config/project.ts";
import { isWithin, userHome, vibelockHome } from "../../core/paths.ts";
import { gitCallOf } from "../git/call.ts";
import { CHECKED_SUBCOMMANDS } from "../git/hooks.ts";
import type { Invocation } from "../invocation.ts";
import type { Options } from "../options.ts";
import { isLiteral, resolveFrom } from "../value.ts";
import { vibelockCommand } from "./commands.ts";

/** How an invocation would switch vibelock off or down, as the end of a sentence. */
export function weakening(invocation: Invocation, project: Project): string | undefined {
  if (hidesRuntime(invocation, project)) return "hides vibelock from git's hooks";
  if (vibelockCommand(invocation, "secrets", "allow")) return "declares a secret harmless";
  if (vibelockCommand(invocation, "unenforce")?.has("dry-run") === false) return "removes vibelock's instructions";
  if (vibelockCommand(invocation, "plan", "done")) return "drops the task's contract";
  // Stopping the watcher passes: it enforces nothing, and keeps what it has found.
  if (["start", "watch"].some((name) => vibelockCommand(invocation, name)?.has("fresh")))
    return "makes the watcher forget what it has found";
  const setup = vibelockCommand(invocation, "setup");
  if (!setup || setup.has("dry-run", "check")) return undefined;
  if (setup.has("clean")) return "removes vibelock's hooks";
  if (setup.isNegated("ci")) return "removes the merge gate from CI";
  if (setup.isNegated("dlp")) return "turns the search for secrets off";
  return lowersProfile(setup, invocation.cwd, project) ? "lowers vibelock's profile" : undefined;
}

function lowersProfile(setup: Options, cwd: string, project: Project): boolean {
  if (!setup.has("profile")) return false;
  const folder = resolveFrom(cwd, setup.value("project") ?? ".");
  const installed = setup.has("global")
    ? readInstallation(userSetupFile())
    : enforcedIn((isLiteral(folder) && findProject(folder)) || project);
  const rankOf = (name: string | undefined): number => PROFILES.map(String).indexOf(name ?? "");
  return Math.max(0, rankOf(setup.value("profile"))) < rankOf(installed?.profile);
}

/** The git hooks find the runtime through these variables. Other repositories are not ours to judge. */
function hidesRuntime(invocation: Invocation, { root }: Project): boolean {
  const { env } = invocation;
  if (!env.has("VIBELOCK_HOME") && !env.has("HOME")) return false;
  const call = gitCallOf(invocation);
  if (!call || !CHECKED_SUBCOMMANDS.includes(call.subcommand)) return false;
  const folder =
    (env.get("VIBELOCK_HOME") ?? process.env.VIBELOCK_HOME) || `${env.get("HOME") ?? userHome()}/.vibelock`;
  return isLiteral(call.cwd) && isWithin(root, call.cwd) && resolveFrom(call.cwd, folder) !== vibelockHome();
}
