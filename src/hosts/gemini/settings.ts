import { type ParseError, parse } from "jsonc-parser";
import { asArray, asObject, isObject, type JsonObject } from "../../core/json.ts";
import { isHookCommand } from "../../setup/hook-command.ts";
import { TIMEOUT } from "../installer.ts";

/** What `/hooks` lists our entries as, and `hooksConfig.disabled` knows them by. */
export const HOOK_NAME = "vibelock";

/** Gemini CLI takes comments, but no trailing comma. */
export function parseSettings(text = ""): { value: JsonObject; isValid: boolean } {
  const errors: ParseError[] = [];
  const value = asObject(parse(text, errors, { allowEmptyContent: true }));
  return { value, isValid: errors.length === 0 };
}

export function settingAt(settings: JsonObject, ...keys: string[]): unknown {
  return keys.reduce<unknown>((inner, key) => asObject(inner)[key], settings);
}

/** Gemini CLI also takes a flag that is written as a string. */
export const isOff = (value: unknown): boolean => value !== undefined && (!value || /^false$/i.test(String(value)));

export const turnsHooksOff = (settings: JsonObject): boolean => isOff(settingAt(settings, "hooksConfig", "enabled"));

/** What keeps our hooks from running, whatever the other settings files say. */
export function disablesOurHooks(settings: JsonObject): string | undefined {
  if ([settingAt(settings, "hooksConfig", "disabled")].flat().includes(HOOK_NAME))
    return `lists ${HOOK_NAME} in hooksConfig.disabled`;
  const { hooks = {} } = settings;
  // Lists from several files are joined, but anything else takes their place.
  if (!isObject(hooks) || Object.entries(hooks).some(([key, list]) => /^[A-Z]/.test(key) && !Array.isArray(list)))
    return 'has a "hooks" value that is not a list for each event';
  const handlers = Object.values(hooks)
    .flatMap(asArray)
    .flatMap((group) => asArray(asObject(group).hooks))
    .map(asObject);
  // Of two entries with one name and command, only the first runs.
  const isCrippled = ({ command, env, timeout }: JsonObject): boolean =>
    isHookCommand(command) && (env !== undefined || Number(timeout) < TIMEOUT.before * 1000);
  return handlers.some(isCrippled) ? "gives vibelock's hook its own env or a shorter timeout" : undefined;
}
