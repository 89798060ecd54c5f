import { readInstallation } from "../../config/installation.ts";
import { projectAt, projectFor } from "../../config/project.ts";
import { UserError } from "../../core/errors.ts";
import type { Problem } from "../../hosts/installer.ts";
import { INSTALLERS } from "../../hosts/installers.ts";
import { diagnose, examine } from "../../setup/doctor.ts";
import { type Scope, scopeOf, userScope } from "../../setup/scope.ts";
import type { Agent, AgentName } from "./client.ts";
import { mainRootOf } from "./worktree.ts";

/** Why vibelock's hooks would not guard the agent in `folder`. The project's install or the global one will do. */
export async function whyUnguarded({ name }: Agent, folder: string): Promise<string | undefined> {
  const project = projectFor(folder);
  // In a linked worktree, Codex takes its hooks from the main one.
  const own = scopeOf(name === "codex" ? projectAt(mainRootOf(project)) : project);
  const installs = [own, userScope()].filter(({ setupFile }) => readInstallation(setupFile)?.agents.includes(name));
  const errors: Problem[] = [];
  for (const scope of installs) {
    const error = await errorIn(name, scope, scopeOf(project));
    if (!error) return undefined;
    errors.push(error);
  }
  const place = own.root === project.root ? "here" : `in ${own.root}`;
  const [{ message, fix } = { message: `It is not set up ${place}.`, fix: `Run vibelock setup --agent ${name}.` }] =
    errors;
  return `${name} was not started, as vibelock would not guard it. ${message} ${fix}`;
}

export async function requireHooks(agent: Agent, folder: string): Promise<void> {
  const reason = await whyUnguarded(agent, folder);
  if (reason) throw new UserError(reason);
}

async function errorIn(name: AgentName, scope: Scope, usedIn: Scope): Promise<Problem | undefined> {
  const { hosts, problems } = await examine(scope, [name]);
  const found = [
    ...(hosts[0]?.problems ?? problems),
    ...INSTALLERS.filter((one) => one.name === name).flatMap((installer) => diagnose(installer, scope, usedIn)),
  ];
  return found.find(({ severity }) => severity === "error");
}
