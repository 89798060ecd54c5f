import path from "node:path";
import { readText } from "../../core/files.ts";
import { asArray, asObject, isObject, type JsonObject } from "../../core/json.ts";
import { withoutBlock } from "../../setup/formats/block.ts";
import { isHookCommand } from "../../setup/hook-command.ts";
import { type Scope, shown, userScope } from "../../setup/scope.ts";
import type { Problem, Switch } from "../installer.ts";
import { jsonFlawIn, PLAIN_JSON_FIX, readHostConfig } from "../strict-json.ts";
import { IMPORT_AGENTS, memoryFiles, settingsFiles } from "./files.ts";

const MANAGED_FOLDERS: Record<string, string> = {
  darwin: "/Library/Application Support/ClaudeCode",
  win32: "C:\\Program Files\\ClaudeCode",
};
const MANAGED_SETTINGS = path.join(MANAGED_FOLDERS[process.platform] ?? "/etc/claude-code", "managed-settings.json");

const HANDLER_TYPES = ["command", "http", "prompt", "agent", "mcp_tool"];
/** Common settings. One of the wrong type makes Claude Code drop the whole file. */
const SETTING_TYPES = {
  model: "string",
  env: "object",
  permissions: "object",
  statusLine: "object",
  disableAllHooks: "boolean",
};

export function diagnose(scope: Scope, usedIn: Scope): Problem[] {
  return [
    ...settingsFiles(scope).flatMap((file) => invalidSettings(scope, file)),
    ...switchedOff(usedIn),
    ...hiddenAgents(scope),
  ];
}

function invalidSettings(scope: Scope, file: string): Problem[] {
  const { value, flaw } = readHostConfig(file, { allowsBom: true });
  const mistyped = mistypedSetting(value);
  if (flaw === undefined && mistyped === undefined) return [];
  const cause = flaw ?? ` has an invalid ${mistyped}`;
  const message = `${shown(scope, file)}${cause}, so Claude Code ignores the hooks in it.`;
  return [{ severity: "error", message, fix: flaw ? PLAIN_JSON_FIX : "Correct that value." }];
}

function mistypedSetting(settings: JsonObject): string | undefined {
  const setting = Object.entries(SETTING_TYPES).find(([key, type]) => key in settings && typeof settings[key] !== type);
  if (setting) return `"${setting[0]}"`;
  const isValidHandler = ({ type, command, timeout = 1 }: JsonObject): boolean =>
    HANDLER_TYPES.includes(String(type)) &&
    typeof timeout === "number" &&
    (type !== "command" || typeof command === "string");
  const isValidGroup = (group: unknown): boolean =>
    isObject(group) && Array.isArray(group.hooks) && group.hooks.map(asObject).every(isValidHandler);
  return asArray(asObject(settings.hooks).PreToolUse).every(isValidGroup) ? undefined : "PreToolUse entry";
}

function switchedOff(scope: Scope): Problem[] {
  const settingsOf = (file: string): JsonObject => readHostConfig(file).value;
  // From the weakest to the strongest: the last file that has the key decides.
  const files = [...settingsFiles(userScope()), ...(scope.project ? settingsFiles(scope) : []), MANAGED_SETTINGS];
  const decisive = files.findLast((file) => "disableAllHooks" in settingsOf(file));
  const culprits = [
    { key: "disableAllHooks", file: decisive },
    { key: "allowManagedHooksOnly", file: MANAGED_SETTINGS },
  ];
  return culprits.flatMap(({ key, file }): Problem[] => {
    if (file === undefined || settingsOf(file)[key] !== true) return [];
    return [
      {
        severity: "error",
        message: `${shown(scope, file)} sets ${key}, so our hooks do not run.`,
        fix: "Remove that key.",
      },
    ];
  });
}

function hiddenAgents(scope: Scope): Problem[] {
  const usersText = (file: string): string => withoutBlock(file, readText(file) ?? "").trim();
  const [index] = memoryFiles(scope);
  const isOnlyOurs = memoryFiles(scope).every((file) => usersText(file) === "");
  const isHidden = isOnlyOurs && readText(index)?.includes(IMPORT_AGENTS) === false;
  if (!scope.project || !isHidden || usersText(path.join(scope.root, "AGENTS.md")) === "") return [];
  return [
    {
      severity: "warning",
      message: "CLAUDE.md hides your AGENTS.md from Claude Code.",
      fix: "Run vibelock setup to import it.",
    },
  ];
}

export function switches(scope: Scope): Switch[] {
  const flaw = (text: string): string | undefined => {
    const { value, flaw: unreadable } = jsonFlawIn(text, { allowsBom: true });
    if (value.disableAllHooks === true) return "sets disableAllHooks";
    // Hooks inherit these, and find vibelock by them.
    const redirected = ["VIBELOCK_HOME", "HOME"].find((name) => name in asObject(value.env));
    if (redirected) return `points ${redirected} at ${asObject(value.env)[redirected]}`;
    const mistyped = mistypedSetting(value);
    return isHookCommand(text) ? (unreadable ?? (mistyped && `has an invalid ${mistyped}`)) : undefined;
  };
  return settingsFiles(scope).map((file) => ({ file, flaw }));
}
