import { enforcedIn, PROFILES, type Profile } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import { type Project, SETUP_FILE } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { isWithin, realPath } from "../core/paths.ts";
import { adoptApproved, isGuardedAsItWas } from "../protect/approve.ts";
import { adopt } from "../watch/adopt.ts";
import { applyPart } from "./apply-part.ts";
import { isSetUpHere } from "./consent.ts";
import { diagnose } from "./doctor.ts";
import { saveEditedBlocks } from "./edited-blocks.ts";
import { planSetup } from "./plan.ts";
import { finishInterrupted } from "./recover.ts";
import { installRuntime } from "./runtime.ts";
import { scopeOf, shown } from "./scope.ts";
import { applyPlan, keptFile } from "./set-up.ts";

interface Request {
  agents?: string[];
  profile?: Profile;
  dryRun?: boolean;
}

/** A setup that an agent may ask for. It enforces no less than before, and is no consent to the project's commands. */
export async function tighten(project: Project, { agents, dryRun = false, ...request }: Request): Promise<object> {
  const scope = scopeOf(project);
  if (!dryRun) finishInterrupted(scope.root);
  // A project's own install takes the place of the global one, so it starts from what that enforces.
  const { profile: current, dlp } = enforcedIn(project);
  const { profile = current } = request;
  if (PROFILES.indexOf(profile) < PROFILES.indexOf(current)) {
    throw new UserError(`The profile is ${current}. Only the user can lower it, with vibelock setup.`);
  }
  const plan = planSetup(scope, { agents: agents?.length ? agents : undefined, profile, dlp });
  const folders = [project.root, project.repository?.commonDir ?? project.root];
  const stray = plan.steps.find(({ path }) => !folders.some((folder) => isWithin(folder, realPath(path))));
  if (stray) {
    throw new UserError(
      `That would write ${shown(scope, stray.path)}, outside the project. Ask the user to run vibelock setup.`,
    );
  }
  const problems = plan.kept.map((file) => keptFile(scope, file));
  if (!dryRun) {
    problems.push(...saveEditedBlocks(scope, plan.steps), ...plan.gitHooks.problems);
    // Hooks undo a new setup file. They may spare this one, unless the same call changed what it starts from.
    const approved = isGuardedAsItWas(project) ? [SETUP_FILE] : [];
    installRuntime();
    if (isSetUpHere(project)) applyPlan(plan);
    else applyPart(plan, plan.steps);
    adopt(project, "everywhere");
    adoptApproved(project, (await loadConfig(project)).config, approved);
    problems.push(...plan.hosts.flatMap(({ installer }) => diagnose(installer, scope, scope)));
  }
  return {
    applied: !dryRun,
    profile,
    agents: plan.site.installation.agents,
    runsConfiguredCommands: isSetUpHere(project),
    problems,
    changes: plan.steps.map(({ action, path }) => `${action} ${shown(scope, path)}`),
  };
}
