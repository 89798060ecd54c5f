import { readInstallation } from "../config/installation.ts";
import type { Project } from "../config/project.ts";
import { messageOf } from "../core/errors.ts";
import { plural } from "../core/text.ts";
import { planSetup } from "../setup/plan.ts";
import { scopeOf, userScope } from "../setup/scope.ts";

/** It never changes the exit code: a CI machine has no agents. This is also its shape in `check --json`. */
export type Compliance = Record<"hooks" | "rules" | "locks", { ok: boolean; detail: string }>;

export function complianceOf(project: Project, locks: { total: number; unsound: number }): Compliance {
  const detail =
    locks.unsound > 0
      ? `${locks.unsound} of ${plural(locks.total, "lock")} unsound`
      : `${plural(locks.total, "lock")}, all sound`;
  return { ...installed(project), locks: { ok: locks.unsound === 0, detail: locks.total > 0 ? detail : "none" } };
}

function installed(project: Project): Omit<Compliance, "locks"> {
  const neither = (detail: string) => ({ hooks: { ok: false, detail }, rules: { ok: false, detail } });
  const scope = [scopeOf(project), userScope()].find(({ setupFile }) => readInstallation(setupFile));
  if (!scope) return neither("not set up: run vibelock setup");
  try {
    const { hosts, steps } = planSetup(scope, {});
    // Each clone makes its own personal settings and git hooks.
    const outdated = steps.filter(({ path }) => !/\.local\.json$|[\\/]\.git[\\/]/.test(path));
    const rules = outdated.filter(({ path }) => /\.mdc?$/.test(path)).length;
    const state = (count: number, detail: string) =>
      count === 0
        ? { ok: true, detail }
        : { ok: false, detail: `${plural(count, "file")} missing or out of date: run vibelock setup` };
    const titles = hosts.map(({ installer }) => installer.title).join(", ");
    return { hooks: state(outdated.length - rules, `installed for ${titles}`), rules: state(rules, "current") };
  } catch (error) {
    return neither(messageOf(error));
  }
}
