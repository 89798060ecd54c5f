import { type Profile, readInstallation } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { plural } from "../core/text.ts";
import { diagnoseGitHooks } from "../git-hooks/diagnose.ts";
import type { Installer, Problem } from "../hosts/installer.ts";
import { parse } from "../syntax/parse.ts";
import { encodingProblems } from "./encodings.ts";
import { mcpStateOf, probeMcp } from "./mcp.ts";
import { type Plan, planSetup } from "./plan.ts";
import { runProbe } from "./probe.ts";
import { type Scope, shown, userScope } from "./scope.ts";

export interface HostHealth {
  host: string;
  title: string;
  /** The installed hook refused the probe, and nothing is known that would keep the host from running it. */
  ok: boolean;
  /** Only for a host without tool hooks, where `ok` means no more than that it is set up: what is enforced there. */
  withoutHooks?: string[];
  /** The file in which the MCP server is registered. */
  mcp?: string;
  problems: Problem[];
}

/** Also the shape of `doctor --json`. */
export interface Health {
  schema: 1;
  ok: boolean;
  scope: "project" | "global";
  profile: Profile | null;
  hosts: HostHealth[];
  /** Those of no one host. */
  problems: Problem[];
}

const isSound = (problems: Problem[]): boolean => problems.every(({ severity }) => severity !== "error");

/** Examines the project's own install or, if it has none, the global one that covers it. */
export async function examine(requested: Scope, only?: string[]): Promise<Health> {
  const scope = [requested, userScope()].find(({ setupFile }) => readInstallation(setupFile)) ?? requested;
  const installation = readInstallation(scope.setupFile);
  const hosts: HostHealth[] = [];
  const problems = orProblem(() => {
    if (!installation)
      return [{ severity: "error", message: "vibelock is not set up here.", fix: "Run vibelock setup." }];
    const plan = planSetup(scope, { agents: only ?? [], enforce: [] });
    for (const { installer, artifacts } of plan.hosts.filter((host) => only?.includes(host.installer.name) ?? true)) {
      const probed = orProblem(() => installer.probes(scope).flatMap((probe) => runProbe(scope, probe, artifacts)));
      const { mcp, problems: ofMcp } = mcpStateOf(installer.name, plan.site);
      const found = [...probed, ...diagnose(installer, scope, requested), ...ofMcp];
      const withoutHooks = installer.withoutHooks?.(plan.site);
      hosts.push({
        host: installer.name,
        title: installer.title,
        ok: isSound(found),
        withoutHooks,
        mcp,
        problems: found,
      });
    }
    const unread = encodingProblems(
      plan,
      hosts.flatMap((host) => host.problems),
    );
    return [
      ...diagnoseGitHooks(plan),
      ...unread,
      ...outdatedFiles(plan),
      ...probeMcp(scope, installation),
      ...parserProblems(),
    ];
  });
  const config = requested.project ? await loadConfig(requested.project) : { problems: [] };
  problems.push(
    ...config.problems.map((message): Problem => ({ severity: "error", message, fix: "Correct the config." })),
  );
  return {
    schema: 1,
    ok: isSound(problems) && hosts.every(({ ok }) => ok),
    scope: scope.project ? "project" : "global",
    profile: installation?.profile ?? null,
    hosts,
    problems,
  };
}

export function diagnose(installer: Installer, scope: Scope, usedIn: Scope): Problem[] {
  return orProblem(() => installer.diagnose(scope, usedIn));
}

/** The probe is a shell command, which a hook refuses even when the native parser cannot load. */
function parserProblems(): Problem[] {
  try {
    parse("python", "");
    return [];
  } catch (error) {
    return [{ severity: "error", message: messageOf(error), fix: "Then run vibelock setup." }];
  }
}

function outdatedFiles({ steps, site }: Plan): Problem[] {
  if (steps.length === 0) return [];
  const names = steps.slice(0, 3).map((step) => shown(site.scope, step.path));
  const message = `${plural(steps.length, "file")} missing or out of date: ${names.join(", ")}${steps.length > 3 ? ", …" : "."}`;
  return [{ severity: "warning", message, fix: "Run vibelock setup." }];
}

/** A file that cannot be read is something to report, not a reason to stop. */
function orProblem(find: () => Problem[]): Problem[] {
  try {
    return find();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [{ severity: "error", message: error.message, fix: "Mend the file, then run vibelock doctor again." }];
  }
}
