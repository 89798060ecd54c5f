import { type Installation, type Profile, readInstallation } from "../config/installation.ts";
import { UserError } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { type GitHooksPlan, gitHookPlaces, planGitHooks } from "../git-hooks/install.ts";
import type { Installer, Site } from "../hosts/installer.ts";
import { INSTALLERS } from "../hosts/installers.ts";
import { memorySection, readFacts } from "../memory/store.ts";
import { planPrompts, promptPlaces } from "../prompts/install.ts";
import { rulesFor } from "../rules/source.ts";
import type { Artifact } from "./artifact.ts";
import { type Step, stepsOf } from "./commit.ts";
import { parseObject, valueAt } from "./formats/json-text.ts";
import { planInstructions } from "./instructions.ts";
import { layOut } from "./lay-out.ts";
import { mcpPlaces, planMcp } from "./mcp.ts";
import { type InstallRecord, readRecord, refuseNewerFormat } from "./record.ts";
import { type Scope, userScope } from "./scope.ts";
import { withoutVibelock } from "./undo.ts";
import { planWorkflow, workflowPlaces } from "./workflow.ts";

export interface Request {
  profile?: Profile;
  /** Without it, setup takes the hosts that it detects, and `--clean` takes all. */
  agents?: string[];
  clean?: boolean;
  dlp?: boolean;
  ci?: boolean;
  mcp?: boolean;
  /** No host is detected, so a project without an install gets none. */
  keepAgents?: boolean;
  /** The hosts that gain their instructions, or lose them, whether or not they have hooks. */
  enforce?: string[];
  unenforce?: string[];
}

export interface Plan {
  site: Site;
  hosts: { installer: Installer; artifacts: Artifact[] }[];
  /** The user's files that hold a part of ours. */
  shared: string[];
  instructions: Artifact[];
  gitHooks: GitHooksPlan;
  steps: Step[];
  record: InstallRecord;
  /** Files under our names that stay as they are, being the user's own or edited by them. */
  kept: string[];
}

/**
 * Install, upgrade, change of profile and uninstall are one operation: take out all that is ours, in memory, put in
 * what is wanted now, and compare with the disk. Nothing is written.
 */
export function planSetup(scope: Scope, request: Request): Plan {
  if (scope.project && scope.root === userScope().root) {
    throw new UserError("This is your home folder. Run setup inside a project, or pass --global to cover them all.");
  }
  refuseNewerFormat(
    scope.setupFile,
    valueAt(parseObject(scope.setupFile, readText(scope.setupFile) ?? ""), "version")?.value,
  );
  const previous = readRecord(scope);
  const installation = wantedInstallation(scope, request);
  const hookPlaces = gitHookPlaces(scope, installation);
  const { pristine, edited } = withoutVibelock(
    [
      ...INSTALLERS.flatMap((installer) => installer.places(scope)),
      ...promptPlaces(scope),
      ...hookPlaces.files,
      ...workflowPlaces(scope),
      ...mcpPlaces(scope),
    ],
    previous,
  );
  pristine.set(scope.setupFile, undefined);

  const site: Site = {
    scope,
    installation,
    pristine,
    rules: rulesFor(scope.project, scope.project && memorySection(readFacts(scope.project))),
  };
  const hosts = INSTALLERS.filter(({ name }) => installation.agents.includes(name)).map((installer) => ({
    installer,
    artifacts: [...installer.plan(site), ...planPrompts(installer.name, site)],
  }));
  const gitHooks = planGitHooks(site, hookPlaces);
  const cleaned = request.clean ? (request.agents ?? INSTALLERS.map(({ name }) => name)) : [];
  const instructions = planInstructions(site, { add: request.enforce ?? [], drop: request.unenforce ?? cleaned });
  const artifacts = [...[...hosts, gitHooks].flatMap((part) => part.artifacts), ...instructions, ...planMcp(site)];
  if (installation.agents.length > 0) {
    artifacts.push({ kind: "own", path: scope.setupFile, text: settingsText(installation) }, ...planWorkflow(site));
  }
  const { draft, record, skipped } = layOut(artifacts, pristine, previous);
  return {
    site,
    hosts,
    instructions,
    shared: artifacts.filter(({ kind }) => kind !== "own" && kind !== "move").map(({ path }) => path),
    gitHooks,
    steps: stepsOf(draft),
    record,
    kept: [...new Set([...edited, ...skipped])],
  };
}

/** What is installed stays unless the user says otherwise, so that a bare run on a teammate's machine changes nothing. */
function wantedInstallation(scope: Scope, request: Request): Installation {
  const { profile, agents, clean, dlp, ci, mcp, keepAgents, enforce = agents, unenforce = [] } = request;
  const current = readInstallation(scope.setupFile);
  const installed = current?.agents ?? [];
  const wanted = clean
    ? installed.filter((name) => agents && !agents.includes(name))
    : [...installed, ...(agents ?? (installed.length > 0 || keepAgents ? [] : detectHosts(scope)))];
  const unenforced = [...new Set([...(current?.unenforced ?? []), ...unenforce])]
    .filter((name) => wanted.includes(name) && !enforce?.includes(name))
    .sort();
  return {
    version: 1,
    profile: profile ?? current?.profile ?? "core",
    agents: [...new Set(wanted)].sort(),
    launch: process.platform === "win32" ? "node" : (current?.launch ?? "sh"),
    dlp: dlp ?? current?.dlp ?? true,
    ...((ci ?? current?.ci) && { ci: true }),
    ...((mcp ?? current?.mcp) && { mcp: true }),
    ...(unenforced.length > 0 && { unenforced }),
  };
}

/** For a machine with no sign of any agent. Files for every host would crowd the project. */
const USUAL_HOSTS = ["claude-code", "codex", "cursor", "windsurf", "cline"];

export function detectHosts(scope: Scope): string[] {
  const detected = INSTALLERS.filter((installer) => installer.detect(scope) || installer.detect(userScope()));
  return detected.length > 0 ? detected.map(({ name }) => name) : USUAL_HOSTS;
}

function settingsText(installation: Installation): string {
  const fields = Object.entries(installation).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value).replaceAll(",", ", ")}`,
  );
  return `{\n${fields.join(",\n")}\n}\n`;
}
