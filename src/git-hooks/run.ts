import path from "node:path";
import { text as readAll } from "node:stream/consumers";
import { checkStagedBuild } from "../build/staged.ts";
import { checkStaged } from "../check/change.ts";
import type { FileReport, Unlocked } from "../check/tally.ts";
import { type Config, configuredLevel } from "../config/config.ts";
import { enforcedIn } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import { type Project, projectAt } from "../config/project.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { displayPath, isWithin, realPath } from "../core/paths.ts";
import { loadOwnGuards } from "../guards/own.ts";
import { settleTrailers } from "../locks/commit/message.ts";
import { secretFindings } from "../secrets/judge.ts";
import { ATTRIBUTION_RULE, attributionObjections } from "./attribution.ts";
import { setUpFolders } from "./projects.ts";
import { PUSH_RULE, pushObjections } from "./push.ts";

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

/** Ten seconds from the start of the hook, less what it takes to end the tools and tidy up. */
const BUILD_LIMIT_MS = 9000;

/** Errors refuse the commit. Warnings are shown, and let it go on. */
export async function preCommit(): Promise<HookResult> {
  const change = await judgeCommit();
  if (change.refused) return change;
  const deadline = performance.timeOrigin + BUILD_LIMIT_MS;
  const roots = change.projects.map(({ root }) => root);
  for (const project of change.projects) {
    const { config } = await loadConfig(project);
    const covers = (file: string) => belongsTo(project, roots, file);
    // A build check that fails must not lose what the guards have found.
    const { notices, refused } = await checkStagedBuild({ project, config, covers }, deadline).catch((error) => ({
      notices: [`The build was not checked: ${messageOf(error)}`],
      refused: false,
    }));
    change.notices.push(...notices);
    change.refused ||= refused;
  }
  return change;
}

export async function prePush(): Promise<HookResult> {
  if (process.stdin.isTTY) throw new UserError("The pre-push hook needs git's list of refs as its input.");
  const updates = await readAll(process.stdin);
  const { top, roots } = hookedFolders();
  return await objectionsUnder(PUSH_RULE, roots.map(projectAt), (config) => pushObjections(top, updates, config));
}

/** What any project's config holds against the whole repository. It refuses, unless the rule is set lower. */
async function objectionsUnder(
  rule: string,
  projects: Project[],
  find: (config: Config) => string[],
): Promise<HookResult> {
  const notices: string[] = [];
  let refused = false;
  for (const project of projects) {
    const { config, problems } = await loadConfig(project);
    const level = configuredLevel(config, rule);
    const found = level === "off" ? [] : find(config);
    notices.push(...(found.length > 0 ? problems : []), ...found);
    refused ||= found.length > 0 && level !== "warning" && level !== "note";
  }
  return { reports: [], notices: [...new Set(notices)], refused };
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
  const credits = await objectionsUnder(ATTRIBUTION_RULE, change.projects, ({ git }) =>
    git.refuseAttribution ? attributionObjections(readMessage(path.resolve(messageFile))) : [],
  );
  if (credits.refused) return credits;
  const objections = settleTrailers(path.resolve(messageFile), change.projects, change.unlocked);
  return { reports: secrets.reports, notices: [...credits.notices, ...objections], refused: objections.length > 0 };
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
function hookedFolders(): { top: string; roots: string[] } {
  const here = realPath(process.cwd());
  const top = projectAt(here).repository?.root ?? here;
  const setUp = setUpFolders(top);
  // A worktree or an old branch may lack the setup file, and still has the hooks.
  const roots = setUp.length > 0 ? setUp.flatMap(({ root, wantsHooks }) => (wantsHooks ? root : [])) : [top];
  return { top, roots };
}

/** Whether no project further down holds `file`. */
function belongsTo({ root }: Project, roots: string[], file: string): boolean {
  return !roots.some((other) => other !== root && isWithin(root, other) && isWithin(other, file));
}

async function judgeCommit(): Promise<StagedChange> {
  const { top, roots } = hookedFolders();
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
    const covers = (file: string) => belongsTo(project, roots, path.join(project.root, file));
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
