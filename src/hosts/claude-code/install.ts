import path from "node:path";
import { readText } from "../../core/files.ts";
import { scopedByPaths } from "../../rules/render.ts";
import type { Artifact } from "../../setup/artifact.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import { FULL_COVERAGE } from "../coverage.ts";
import {
  anyExists,
  bashProbe,
  commandFor,
  hookGroup,
  type Installer,
  onDemand,
  type Site,
  TIMEOUT,
} from "../installer.ts";
import { diagnose, switches } from "./diagnose.ts";
import { configFolder, IMPORT_AGENTS, memoryFiles, settingsFiles } from "./files.ts";

const WRITING_TOOLS = "Bash|Monitor|PowerShell|Write|Edit|MultiEdit|NotebookEdit|mcp__.*";

const rulesFolder = (scope: Scope): string => path.join(configFolder(scope), "rules", "vibelock");

/** A rule file without `paths` would be loaded into every conversation, so those topics are kept apart. */
const onDemandFolder = (scope: Scope): string => path.join(configFolder(scope), "vibelock");

const ignoreFiles = (scope: Scope): string[] => (scope.project ? [path.join(configFolder(scope), ".gitignore")] : []);

/** By event. The plugin has the same. */
export function hookEntries(command: string) {
  const handler = { command };
  return {
    SessionStart: hookGroup(handler, TIMEOUT.before),
    UserPromptSubmit: hookGroup(handler, TIMEOUT.before),
    PreToolUse: hookGroup(handler, TIMEOUT.before, `${WRITING_TOOLS}|Read|Grep|WebFetch|WebSearch`),
    PostToolUse: hookGroup(handler, TIMEOUT.after, WRITING_TOOLS),
    PostToolUseFailure: hookGroup(handler, TIMEOUT.after, WRITING_TOOLS),
    ConfigChange: hookGroup(handler, TIMEOUT.before),
    Stop: hookGroup(handler, TIMEOUT.after),
  };
}

export const claudeCode: Installer = {
  name: "claude-code",
  title: "Claude Code",
  coverage: { ...FULL_COVERAGE, verified: "CLI 2.1.353" },
  detect: (scope) => anyExists(configFolder(scope), ".") || anyExists(scope.root, "CLAUDE.md", ".claude.json"),
  places: (scope) => [
    ...settingsFiles(scope),
    memoryFiles(scope)[0],
    rulesFolder(scope),
    onDemandFolder(scope),
    ...ignoreFiles(scope),
  ],
  plan(site) {
    const { scope } = site;
    // The same in a global install, so that Claude Code itself merges the two.
    const entries = hookEntries(
      commandFor(site, { source: "claude-code", noticeKey: "systemMessage", isRunBySh: true }),
    );
    return [
      ...settingsFiles(scope).map((file): Artifact => ({ kind: "hooks", path: file, under: "hooks", entries })),
      // Claude Code has git ignore the personal file only when it makes the file itself.
      ...ignoreFiles(scope).map((file): Artifact => ({ kind: "block", path: file, text: "/settings.local.json" })),
    ];
  },
  instructions(site) {
    const { scope, rules } = site;
    const index = rules.index(
      ...[rulesFolder(scope), onDemandFolder(scope)].map((folder) => `${shown(scope, folder)}/`),
    );
    return [
      {
        kind: "block",
        path: memoryFiles(scope)[0],
        text: wouldHideAgents(site) ? `${IMPORT_AGENTS}\n\n${index}` : index,
      },
      ...ruleFiles(site),
    ];
  },
  probes: (scope) => settingsFiles(scope).map((file) => bashProbe(scope, file)),
  diagnose,
  switches,
};

function ruleFiles(site: Site): Artifact[] {
  return site.rules.topics.flatMap((topic): Artifact[] =>
    topic.paths.length === 0
      ? onDemand(onDemandFolder(site.scope), [topic])
      : [{ kind: "own", path: path.join(rulesFolder(site.scope), `${topic.name}.md`), text: scopedByPaths(topic) }],
  );
}

/** Claude Code reads `AGENTS.md` only while the project has no `CLAUDE.md`. Once imported, it stays imported. */
function wouldHideAgents({ scope, pristine }: Site): boolean {
  if (!scope.project || !pristine.text(path.join(scope.root, "AGENTS.md"))?.trim()) return false;
  const [index] = memoryFiles(scope);
  const wasImportedByUs = !pristine.text(index)?.includes(IMPORT_AGENTS) && readText(index)?.includes(IMPORT_AGENTS);
  return wasImportedByUs || memoryFiles(scope).every((file) => pristine.text(file) === undefined);
}
