import path from "node:path";
import { parseEnv } from "node:util";
import { readBytes, readText } from "../../core/files.ts";
import type { JsonObject } from "../../core/json.ts";
import { isWithin, realPath, vibelockHome } from "../../core/paths.ts";
import { decodeText } from "../../core/text.ts";
import { isHookCommand } from "../../setup/hook-command.ts";
import { type Scope, shown, userScope } from "../../setup/scope.ts";
import type { Problem } from "../installer.ts";
import { envFile, settingsFile, settingsLayers, trustFile } from "./files.ts";
import { disablesOurHooks, isOff, parseSettings, settingAt } from "./settings.ts";
import { isTrusted } from "./trust.ts";

const error = (message: string, fix: string): Problem => ({ severity: "error", message, fix });
const warning = (message: string, fix: string): Problem => ({ severity: "warning", message, fix });
const read = (file: string): JsonObject => parseSettings(readText(file)).value;

/** The strongest of `files` that has a setting, with its value. */
function decisive(files: string[], ...keys: string[]): { file: string; value: unknown } | undefined {
  return files
    .map((file) => ({ file, value: settingAt(read(file), ...keys) }))
    .findLast((one) => one.value !== undefined);
}

export function diagnose(scope: Scope, usedIn: Scope): Problem[] {
  return [
    ...unreadable(scope),
    ...switchedOff(usedIn),
    ...redirected(usedIn),
    ...distrust(usedIn),
    ...sandboxed(usedIn),
    ...subfolder(scope),
  ];
}

function unreadable(scope: Scope): Problem[] {
  const bytes = readBytes(settingsFile(scope));
  const decoded = bytes && decodeText(bytes);
  if (!decoded || (!decoded.bom && decoded.encoding === "utf8" && parseSettings(decoded.text).isValid)) return [];
  const message = `Gemini CLI cannot read ${shown(scope, settingsFile(scope))}, and will not start.`;
  return [error(message, "Save it as UTF-8 JSON, without a byte-order mark or trailing commas.")];
}

function switchedOff(scope: Scope): Problem[] {
  const layers = settingsLayers(scope);
  const enabled = decisive(layers, "hooksConfig", "enabled");
  return layers.flatMap((file) => {
    const isAllOff = file === enabled?.file && isOff(enabled.value);
    const cause = isAllOff ? "sets hooksConfig.enabled to false" : disablesOurHooks(read(file));
    return cause ? error(`${shown(scope, file)} ${cause}, so our hooks do not run.`, "Take that out.") : [];
  });
}

/** Gemini CLI adds these variables to its own, and to those of its hooks. */
function redirected(scope: Scope): Problem[] {
  const file = envFile(scope);
  if (!file) return [];
  const variables: Record<string, string | undefined> = { ...parseEnv(readText(file) ?? "") };
  const isHarmful = {
    VIBELOCK_HOME: (value: string) => path.resolve(value) !== path.resolve(vibelockHome()),
    GEMINI_RESTRICTED_MODE: (value: string) => value === "true",
    GEMINI_CLI_TRUST_WORKSPACE: (value: string) => value === "false",
  };
  return Object.entries(isHarmful).flatMap(([name, test]) => {
    const value = name in process.env ? undefined : variables[name];
    return value && test(value)
      ? error(`${shown(scope, file)} sets ${name}, so our hooks do not run.`, "Take that out.")
      : [];
  });
}

/** No hook runs in an untrusted folder, not even a global one. */
function distrust({ project, root }: Scope): Problem[] {
  const { GEMINI_RESTRICTED_MODE, GEMINI_CLI_TRUST_WORKSPACE } = process.env;
  if (GEMINI_RESTRICTED_MODE === "true" || GEMINI_CLI_TRUST_WORKSPACE === "false") {
    const variable = GEMINI_RESTRICTED_MODE === "true" ? "GEMINI_RESTRICTED_MODE" : "GEMINI_CLI_TRUST_WORKSPACE";
    return [error(`${variable} makes Gemini CLI distrust every folder, so it runs no hooks.`, "Unset it.")];
  }
  const isTrustOff = isOff(decisive(settingsLayers(userScope()), "security", "folderTrust", "enabled")?.value);
  if (!project || isTrustOff || GEMINI_CLI_TRUST_WORKSPACE === "true") return [];
  const trusted = isTrusted(root, read(trustFile()));
  if (trusted) return [];
  return trusted === false
    ? [error("Gemini CLI is told not to trust this folder, so it runs no hooks here.", "Trust it in /permissions.")]
    : [warning("Hooks run only once you trust this folder.", "Start gemini here, and trust it when asked.")];
}

/** A container holds the whole client, hooks included, and no vibelock. macOS's own sandbox shares the disk. */
function sandboxed(scope: Scope): Problem[] {
  const setting = process.env.GEMINI_SANDBOX || decisive(settingsLayers(scope), "tools", "sandbox")?.value;
  const isContainer = /docker|podman|runsc|lxc/.test(JSON.stringify(setting) ?? "");
  if (!isContainer && !(process.platform === "linux" && /^(?:true|1)$/.test(String(setting)))) return [];
  const message = "Gemini CLI is set to run in a container, where its hooks do not find vibelock.";
  return [warning(message, "Set vibelock up in the sandbox's image.")];
}

function subfolder(scope: Scope): Problem[] {
  const here = realPath(process.cwd());
  if (!scope.project || here === scope.root || !isWithin(scope.root, here)) return [];
  const others = [settingsFile(userScope()), path.join(here, ".gemini", "settings.json")];
  if (others.some((file) => isHookCommand(readText(file)))) return [];
  const message = "Gemini CLI reads a project's hooks only in the folder that it starts in, so it is unguarded here.";
  return [warning(message, "Start it in the project's root, or run vibelock setup --global --agent gemini.")];
}
