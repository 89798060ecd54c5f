import { isHookCommand } from "../../setup/hook-command.ts";
import type { Scope } from "../../setup/scope.ts";
import type { Switch } from "../installer.ts";
import { settingsFile, trustFile } from "./files.ts";
import { disablesOurHooks, parseSettings, turnsHooksOff } from "./settings.ts";
import { isTrusted } from "./trust.ts";

export function switches(scope: Scope): Switch[] {
  const flaw = (text: string): string | undefined => {
    const { value, isValid } = parseSettings(text);
    if (turnsHooksOff(value)) return "sets hooksConfig.enabled to false";
    return disablesOurHooks(value) ?? (isHookCommand(text) && !isValid ? "is not valid JSON" : undefined);
  };
  const distrusts = (text: string): string | undefined =>
    isTrusted(scope.root, parseSettings(text).value) === false ? "marks this project as untrusted" : undefined;
  return [{ file: settingsFile(scope), flaw }, ...(scope.project ? [{ file: trustFile(), flaw: distrusts }] : [])];
}
