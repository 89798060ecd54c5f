import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { listFolder } from "../../core/files.ts";
import { nodeCommand, shCommand } from "../../setup/hook-command.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import { FULL_COVERAGE } from "../coverage.ts";
import { anyExists, hookGroup, type Installer, onDemand, type Site, TIMEOUT } from "../installer.ts";
import { opencodeIndexIsIn } from "../opencode/rules.ts";
import { PROBE } from "../probe.ts";
import { diagnose } from "./diagnose.ts";
import { configFolder, contextFile, settingsFile } from "./files.ts";
import { HOOK_NAME, parseSettings, settingAt } from "./settings.ts";
import { switches } from "./switches.ts";

const WRITING_TOOLS = "run_shell_command|write_file|replace|mcp_.*|discovered_tool_.*";
const READING_TOOLS = "read_file|read_many_files|grep_search|web_fetch|google_web_search";

/** What Gemini Code Assist and Antigravity keep in a folder of the same name. */
const OTHER_PRODUCTS = /^(?:config\.ya?ml|styleguide\.md|antigravity.*)$/;

/** Instruction files of other hosts that Gemini CLI can be told to read too. */
const OTHER_INDEXES = { codex: "AGENTS.md", "claude-code": "CLAUDE.md" };

/** Gemini CLI loads no rule files, so these are only read when the index points the model to them. */
const rulesFolder = (scope: Scope): string => path.join(configFolder(scope), "vibelock");

export const gemini: Installer = {
  name: "gemini",
  title: "Gemini CLI",
  coverage: {
    ...FULL_COVERAGE,
    verified: "CLI 0.72.0",
    caveat: "Only in a trusted folder. Started in a subfolder, it needs a global install.",
  },
  detect(scope) {
    // Listed, since a page named gemini.md would pass for it where the disk ignores case.
    if (scope.project && listFolder(scope.root).includes("GEMINI.md")) return true;
    const names = listFolder(configFolder(scope)).filter((name) => name !== "GEMINI.md" && name !== ".DS_Store");
    return names.length === 0 ? anyExists(configFolder(scope), ".") : !names.every((name) => OTHER_PRODUCTS.test(name));
  },
  places: (scope) => [settingsFile(scope), contextFile(scope), rulesFolder(scope)],
  plan(site) {
    // The same in a global install, so that Gemini CLI itself merges the two.
    const handler = { name: HOOK_NAME, command: hookCommand(site) };
    const [before, after] = [TIMEOUT.before * 1000, TIMEOUT.after * 1000];
    const entries = {
      SessionStart: hookGroup(handler, before),
      BeforeAgent: hookGroup(handler, before),
      BeforeTool: hookGroup(handler, before, `^(${WRITING_TOOLS}|${READING_TOOLS})$`),
      AfterTool: hookGroup(handler, after, `^(${WRITING_TOOLS})$`),
      AfterAgent: hookGroup(handler, after),
    };
    return [{ kind: "hooks", path: settingsFile(site.scope), under: "hooks", entries }];
  },
  instructions(site) {
    if (readsAnotherIndex(site)) return [];
    const { scope, rules } = site;
    return [
      { kind: "block", path: contextFile(scope), text: rules.index(`${shown(scope, rulesFolder(scope))}/`) },
      ...onDemand(rulesFolder(scope), site.rules.topics),
    ];
  },
  probes(scope) {
    const call = { tool_name: "run_shell_command", tool_input: { command: PROBE.command } };
    const payload = { hook_event_name: "BeforeTool", session_id: PROBE.conversation, cwd: scope.root, ...call };
    return [{ file: settingsFile(scope), event: "BeforeTool", payload }];
  },
  diagnose,
  switches,
};

/**
 * Gemini CLI pastes the values of `$NAME` and `${NAME:-default}` into its settings unquoted, and a command that then
 * fails to parse would refuse every call. These spellings are left to the shell.
 */
function hookCommand({ installation }: Site): string {
  const command = { source: "gemini", noticeKey: "systemMessage", isRunBySh: true } as const;
  if (installation.launch === "node") return nodeCommand(command);
  return shCommand(command)
    .replace(":-", ":=")
    .replaceAll("$h", () => `\${h?}`);
}

function readsAnotherIndex(site: Site): boolean {
  const { scope, pristine } = site;
  const { agents, unenforced } = site.installation;
  if (!scope.project) return false;
  const text = (file: string): string => attempt(() => pristine.text(file)) ?? "";
  const named = [settingAt(parseSettings(text(settingsFile(scope))).value, "context", "fileName")].flat();
  const imported = text(contextFile(scope)).split(/\r?\n/);
  const isRead = (file: string): boolean =>
    named.includes(file) || imported.some((line) => [`@${file}`, `@./${file}`].includes(line.trim()));
  if (opencodeIndexIsIn(site, ...Object.values(OTHER_INDEXES).filter(isRead))) return true;
  return Object.entries(OTHER_INDEXES).some(
    ([host, file]) => agents.includes(host) && !unenforced?.includes(host) && isRead(file),
  );
}
