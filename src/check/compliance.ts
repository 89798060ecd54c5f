import { cachedAs } from "../config/cache.ts";
import { readInstallation } from "../config/installation.ts";
import type { Project } from "../config/project.ts";
import { attempt, messageOf } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { plural } from "../core/text.ts";
import { memoryFile } from "../memory/store.ts";
import { readRecord } from "../setup/record.ts";
import { scopeOf, userScope } from "../setup/scope.ts";
import { stampOf } from "../watch/ledger.ts";

/** It never changes the exit code: a CI machine has no agents. This is also its shape in `check --json`. */
export type Compliance = Record<"hooks" | "rules" | "locks", { ok: boolean; detail: string }>;

export function lockCompliance(total: number, unsound: number): Compliance["locks"] {
  const counted = plural(total, "lock");
  const detail = unsound > 0 ? `${unsound} of ${counted} unsound` : `${counted}, all sound`;
  return { ok: unsound === 0, detail: total > 0 ? detail : "none" };
}

/** Planning an install takes longer than a repeated scan, so the answer holds until a file that setup wrote changes. */
export function setupCompliance(project: Project): Promise<Omit<Compliance, "locks">> {
  const scopes = [scopeOf(project), userScope()];
  const written = scopes.flatMap((scope) => Object.keys(attempt(() => readRecord(scope).files) ?? {}));
  const files = [...written, ...scopes.map(({ setupFile }) => setupFile), memoryFile(project)];
  const compute = () => installed(project);
  return written.length === 0
    ? compute()
    : cachedAs(
        project,
        "compliance",
        files.map((file) => stampOf(statOf(file))),
        compute,
      );
}

async function installed(project: Project): Promise<Omit<Compliance, "locks">> {
  const neither = (detail: string) => ({ hooks: { ok: false, detail }, rules: { ok: false, detail } });
  const scope = [scopeOf(project), userScope()].find(({ setupFile }) => readInstallation(setupFile));
  if (!scope) return neither("not set up: run vibelock setup");
  try {
    const { planSetup } = await import("../setup/plan.ts");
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
