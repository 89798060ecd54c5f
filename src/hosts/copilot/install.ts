import path from "node:path";
import { listFolder } from "../../core/files.ts";
import type { JsonObject } from "../../core/json.ts";
import { indexTopic, withFrontMatter } from "../../rules/render.ts";
import type { Artifact } from "../../setup/artifact.ts";
import { type HookCommand, nodeCommand } from "../../setup/hook-command.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import { FULL_COVERAGE } from "../coverage.ts";
import { anyExists, commandFor, type Installer, onDemand, type Site, sourceFor, TIMEOUT } from "../installer.ts";
import { opencodeIndexIsIn } from "../opencode/rules.ts";
import { PROBE } from "../probe.ts";
import { diagnose } from "./diagnose.ts";
import { configFolder, hooksFile } from "./files.ts";
import { switches } from "./switches.ts";

/** A matcher has to match the whole name. Those with a hyphen are MCP tools: `server-tool`. */
const WRITING_TOOLS = "bash|powershell|write_bash|write_powershell|create|edit|str_replace.*|apply_patch|.+-.+";
const OTHER_TOOLS = "view|grep|rg|web_fetch|web_search";

/** Their index is in `CLAUDE.md`, `AGENTS.md` or `GEMINI.md`, all of which Copilot loads in a project. */
const SHARED_INDEXES = ["claude-code", "codex", "gemini"];

/** What in `.github` is Copilot's. Teams also keep git hooks, and notes for people, in folders of these names. */
const SIGNS = {
  hooks: /\.json$/,
  instructions: /\.instructions\.md$/,
  agents: /\.agent\.md$/,
  prompts: /\.prompt\.md$/,
  copilot: /^settings(?:\.local)?\.json$/,
};

const rulesFolder = (scope: Scope): string => path.join(configFolder(scope), "instructions", "vibelock");

export const copilot: Installer = {
  name: "copilot",
  title: "Copilot CLI",
  coverage: { ...FULL_COVERAGE, verified: "CLI 1.0.102" },
  detect(scope) {
    const folder = configFolder(scope);
    if (!scope.project) return anyExists(folder, ".");
    return (
      anyExists(folder, "copilot-instructions.md") ||
      Object.entries(SIGNS).some(([name, sign]) => listFolder(path.join(folder, name)).some((one) => sign.test(one)))
    );
  },
  places: (scope) => [hooksFile(scope), rulesFolder(scope)],
  plan(site) {
    const command: HookCommand = { source: sourceFor(site.scope, "copilot"), noticeKey: "progress", isRunBySh: true };
    const entry = (timeoutSec: number, matcher?: string): JsonObject => ({
      type: "command",
      ...(matcher && { matcher }),
      bash: commandFor(site, command),
      powershell: nodeCommand(command),
      timeoutSec,
    });
    const entries = {
      sessionStart: entry(TIMEOUT.before),
      userPromptSubmitted: entry(TIMEOUT.before),
      preToolUse: entry(TIMEOUT.before, `${WRITING_TOOLS}|${OTHER_TOOLS}`),
      postToolUse: entry(TIMEOUT.after, WRITING_TOOLS),
      postToolUseFailure: entry(TIMEOUT.after, WRITING_TOOLS),
      agentStop: entry(TIMEOUT.after),
    };
    return [{ kind: "hooks", path: hooksFile(site.scope), under: "hooks", required: { version: 1 }, entries }];
  },
  instructions: (site) => (readsAnotherIndex(site) ? [] : ruleFiles(site)),
  probes(scope) {
    const call = { toolName: "bash", toolArgs: { command: PROBE.command } };
    const payload = { sessionId: PROBE.conversation, timestamp: 0, cwd: scope.root, ...call };
    return [{ file: hooksFile(scope), event: "preToolUse", payload }];
  },
  diagnose,
  switches,
};

function readsAnotherIndex(site: Site): boolean {
  const { agents, unenforced = [] } = site.installation;
  const isEnforced = (name: string): boolean => agents.includes(name) && !unenforced.includes(name);
  return (
    site.scope.project !== undefined &&
    (SHARED_INDEXES.some(isEnforced) || opencodeIndexIsIn(site, "AGENTS.md", "CLAUDE.md"))
  );
}

/** Copilot loads a file that applies to `**`, lists one with narrower globs, and ignores a plain `.md`. */
function ruleFiles(site: Site): Artifact[] {
  const folder = rulesFolder(site.scope);
  const index = { ...indexTopic(site.rules.index(`${shown(site.scope, folder)}/`)), paths: ["**"] };
  return [index, ...site.rules.topics].flatMap((topic): Artifact[] => {
    const { name, description, paths, body } = topic;
    if (paths.length === 0) return onDemand(folder, [topic]);
    const fields = [`description: ${JSON.stringify(description)}`, `applyTo: "${paths.join(",")}"`];
    return [{ kind: "own", path: path.join(folder, `${name}.instructions.md`), text: withFrontMatter(fields, body) }];
  });
}
