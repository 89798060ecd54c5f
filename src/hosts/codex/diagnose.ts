import path from "node:path";
import { parse, TomlError } from "smol-toml";
import { attempt, UserError } from "../../core/errors.ts";
import { readText, statOf } from "../../core/files.ts";
import { asArray, asObject, type JsonObject } from "../../core/json.ts";
import { isHookCommand } from "../../setup/hook-command.ts";
import { type Scope, shown, userScope } from "../../setup/scope.ts";
import type { Problem, Switch } from "../installer.ts";
import { jsonFlawIn, PLAIN_JSON_FIX, readHostConfig } from "../strict-json.ts";
import { configFolder, hooksFile, INSTRUCTIONS_CAP_BYTES, instructionFiles } from "./files.ts";
import { isProjectTrusted, trustOfHooks } from "./trust.ts";

const HANDLER_TYPES = ["command", "mcp_tool", "prompt", "agent"];
const HOW_TO_TRUST =
  "Start codex here, trust the folder, and accept the hooks in the review that it offers (or in /hooks).";

const error = (message: string, fix: string): Problem => ({ severity: "error", message, fix });

export function diagnose(scope: Scope, usedIn: Scope): Problem[] {
  const { value, flaw = rejectedContent(value) } = readHostConfig(hooksFile(scope));
  const [userConfig, ownConfig] = [readConfig(userScope()), readConfig(usedIn)];
  const setting = (read: (config: JsonObject) => unknown): unknown => read(ownConfig) ?? read(userConfig);
  const problems: Problem[] = [];
  if (flaw) {
    const fix = flaw.startsWith(" has the") ? "Remove it." : PLAIN_JSON_FIX;
    problems.push(error(`${shown(scope, hooksFile(scope))}${flaw}, so Codex rejects the whole file.`, fix));
  }
  if (setting((config) => asObject(config.features).hooks) === false) {
    problems.push(error("config.toml turns hooks off.", "Remove hooks = false under [features]."));
  }
  const cap = Number(setting((config) => config.project_doc_max_bytes) ?? INSTRUCTIONS_CAP_BYTES);
  return [...problems, ...distrust(scope, asObject(value.hooks), userConfig), ...cutInstructions(scope, cap)];
}

function rejectedContent(config: JsonObject): string | undefined {
  const key = Object.keys(config).find((name) => name !== "hooks" && name !== "description");
  if (key !== undefined) return ` has the top-level key "${key}"`;
  const groups = Object.values(asObject(config.hooks)).flatMap(asArray);
  const types = groups
    .flatMap((group) => asArray(asObject(group).hooks))
    .map((handler) => String(asObject(handler).type));
  const type = types.find((one) => !HANDLER_TYPES.includes(one));
  return type === undefined ? undefined : ` has the handler type "${type}"`;
}

function distrust(scope: Scope, hooks: JsonObject, userConfig: JsonObject): Problem[] {
  const trust = trustOfHooks(scope, hooks, userConfig);
  const events = (state: string): string => trust.flatMap(([event, has]) => (has === state ? event : [])).join(", ");
  const problems: Problem[] = [];
  if (events("untrusted")) {
    problems.push(
      error(
        `The hooks are not yet trusted (${events("untrusted")}), so Codex skips them without a word.`,
        HOW_TO_TRUST,
      ),
    );
  } else if (scope.project && !isProjectTrusted(scope, userConfig)) {
    problems.push(error("The project is not yet trusted, so Codex skips its hooks.", HOW_TO_TRUST));
  }
  if (events("disabled"))
    problems.push(error(`Hooks are disabled in Codex (${events("disabled")}).`, "Enable them in /hooks."));
  return problems;
}

function cutInstructions(scope: Scope, cap: number): Problem[] {
  const { usual, override } = instructionFiles(scope);
  const file = statOf(override)?.size ? override : usual;
  const size = statOf(file)?.size ?? 0;
  if (!scope.project || size <= cap) return [];
  const message = `${shown(scope, file)} has ${size} bytes, and Codex reads only the first ${cap}.`;
  return [{ severity: "warning", message, fix: "Shorten it, or raise project_doc_max_bytes in config.toml." }];
}

export function readConfig(scope: Scope): JsonObject {
  const file = path.join(configFolder(scope), "config.toml");
  try {
    return parse(readText(file) ?? "", { integersAsBigInt: "asNeeded" });
  } catch (cause) {
    throw cause instanceof TomlError
      ? new UserError(`${shown(scope, file)}:${cause.line}: this is not valid TOML.`)
      : cause;
  }
}

export function switches(scope: Scope): Switch[] {
  const rejected = (text: string): string | undefined => {
    const { value, flaw } = jsonFlawIn(text);
    return isHookCommand(text) ? (flaw ?? rejectedContent(value)?.trim()) : undefined;
  };
  return [
    { file: hooksFile(scope), flaw: rejected, trustsByPosition: true },
    { file: path.join(configFolder(scope), "config.toml"), flaw: turnedOff },
  ];
}

function turnedOff(text: string, earlier: string): string | undefined {
  const [old, now] = [earlier, text].map((toml) =>
    asObject(attempt(() => parse(toml, { integersAsBigInt: "asNeeded" }))),
  );
  if (asObject(now?.features).hooks === false) return "turns hooks off";
  const stateIn = (config: JsonObject | undefined): JsonObject => asObject(asObject(config?.hooks).state);
  const wasWithdrawn = Object.entries(stateIn(old)).some(([key, state]) => {
    const { trusted_hash, enabled } = asObject(stateIn(now)[key]);
    return asObject(state).enabled !== false && (enabled === false || trusted_hash === undefined);
  });
  return wasWithdrawn ? "disables a trusted hook" : undefined;
}
