import path from "node:path";
import { statOf } from "../../core/files.ts";
import { ancestors } from "../../core/paths.ts";
import { type Scope, userScope } from "../../setup/scope.ts";

const SYSTEM_FOLDERS: Record<string, string> = {
  darwin: "/Library/Application Support/GeminiCli",
  win32: "C:\\ProgramData\\gemini-cli",
};

/** `GEMINI_CLI_HOME` stands for the home folder, not for `.gemini` itself. */
export function configFolder(scope: Scope): string {
  const moved = scope.project ? undefined : process.env.GEMINI_CLI_HOME;
  return path.resolve(moved || scope.root, ".gemini");
}

export const settingsFile = (scope: Scope): string => path.join(configFolder(scope), "settings.json");

export const contextFile = (scope: Scope): string =>
  path.join(scope.project ? scope.root : configFolder(scope), "GEMINI.md");

export const trustFile = (): string =>
  path.resolve(
    process.env.GEMINI_CLI_TRUSTED_FOLDERS_PATH || path.join(configFolder(userScope()), "trustedFolders.json"),
  );

/** All the settings that apply in a scope, from the weakest to the strongest. */
export function settingsLayers(scope: Scope): string[] {
  const { GEMINI_CLI_SYSTEM_SETTINGS_PATH, GEMINI_CLI_SYSTEM_DEFAULTS_PATH } = process.env;
  const system =
    GEMINI_CLI_SYSTEM_SETTINGS_PATH ||
    path.join(SYSTEM_FOLDERS[process.platform] ?? "/etc/gemini-cli", "settings.json");
  const defaults = GEMINI_CLI_SYSTEM_DEFAULTS_PATH || path.join(path.dirname(system), "system-defaults.json");
  return [...new Set([defaults, settingsFile(userScope()), settingsFile(scope), system])];
}

/** Only the nearest one is loaded. */
export function envFile({ root }: Scope): string | undefined {
  return [...ancestors(root), path.dirname(configFolder(userScope()))]
    .flatMap((folder) => [path.join(folder, ".gemini", ".env"), path.join(folder, ".env")])
    .find((file) => statOf(file)?.isFile());
}
