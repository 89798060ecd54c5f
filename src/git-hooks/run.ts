import path from "node:path";
import { checkStaged } from "../check/change.ts";
import type { FileReport, Unlocked } from "../check/tally.ts";
import { enforcedIn } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import { type Project, projectAt } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { displayPath, isWithin, realPath } from "../core/paths.ts";
import { loadOwnGuards } from "../guards/own.ts";
import { settleTrailers } from "../locks/commit/message.ts";
import { secretFindings } from "../secrets/judge.ts";
import { setUpFolders } from "./projects.ts";

export interface HookResult {
  /** With paths from the top of the working tree. */
  reports: FileReport[];
  notices: string[];
  refused: boolean;
}

interface StagedChange extends HookResult {
  projects: Project[];
  unlocked: Unlocked[];
}

/** Errors refuse the commit. Warnings are shown, and let it go on. */
export async function preCommit(): Promise<HookResult> {
  return await judgeCommit();
}

/**
 * Judges the index again: another hook may have staged more, and a clean merge runs no `pre-commit`. Warnings have
 * been shown by now.
 */
export async function commitMsg(messageFile: string | undefined): Promise<HookResult> {
  if (messageFile === undefined) throw new UserError("The commit-msg hook needs the file that holds the message.");
  const change = await judgeCommit();
  if (change.refused) return change;
  const secrets = await secretsInMessage(path.resolve(messageFile), change.projects);
  if (secrets.refused) return secrets;
  const objections = settleTrailers(path.resolve(messageFile), change.projects, change.unlocked);
  return { reports: secrets.reports, notices: objections, refused: objections.length > 0 };
}

async function secretsInMessage(messageFile: string, projects: Project[]): Promise<HookResult> {
  const project = projects.find((one) => enforcedIn(one).dlp);
  if (!project) return { reports: [], notices: [], refused: false };
  const { config } = await loadConfig(project);
  const file = "commit message";
  const text = readMessage(messageFile);
  const findings = secretFindings({ file, after: text }, config, "Take it out of the message.");
  const refused = findings.some(({ severity }) => severity === "error");
  return { reports: findings.length > 0 ? [{ file, text, findings }] : [], notices: [], refused };
}

/** Without the diff that `commit --verbose` shows below a line of scissors. */
function readMessage(file: string): string {
  return readText(file)?.split(/^\S+ -{24} >8 -{24}$/m)[0] ?? "";
}

/** Git starts a hook at the top of the working tree, which may hold several projects, or one further down. */
async function judgeCommit(): Promise<StagedChange> {
  const here = realPath(process.cwd());
  const top = projectAt(here).repository?.root ?? here;
  const setUp = setUpFolders(top);
  // A worktree or an old branch may lack the setup file, and still has the hooks.
  const roots = setUp.length > 0 ? setUp.flatMap(({ root, wantsHooks }) => (wantsHooks ? root : [])) : [top];
  const change: StagedChange = {
    projects: roots.map(projectAt),
    reports: [],
    unlocked: [],
    notices: [],
    refused: false,
  };
  for (const project of change.projects) {
    const { config, problems } = await loadConfig(project);
    const own = await loadOwnGuards(project);
    const nested = roots.filter((root) => root !== project.root && isWithin(project.root, root));
    const covers = (file: string) => !nested.some((root) => isWithin(root, path.join(project.root, file)));
    const {
      reports,
      summary,
      unlocked = [],
    } = await checkStaged({ project, config, ownGuards: own.guards }, { covers });
    change.reports.push(
      ...reports.map((one) => ({ ...one, file: displayPath(top, path.join(project.root, one.file)) })),
    );
    change.unlocked.push(...unlocked);
    change.notices.push(...problems, ...own.problems);
    change.refused ||= summary.errors > 0;
  }
  return change;
}
