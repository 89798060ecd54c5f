import { parse } from "jsonc-parser";
import { readInstallation } from "../../config/installation.ts";
import { mainFolderOf, type Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { asArray, asObject, type JsonObject } from "../../core/json.ts";
import { isWithin, realPath } from "../../core/paths.ts";
import { isHookCommand } from "../../setup/hook-command.ts";
import { type Scope, userScope } from "../../setup/scope.ts";
import type { Switch } from "../installer.ts";
import { type HostConfig, jsonFlawIn } from "../strict-json.ts";
import { hooksFile, settingsFiles, stateFile } from "./files.ts";

/** Unlike a hooks file, settings may hold comments. */
export const settingsIn = (text = ""): JsonObject => asObject(parse(text.trim(), [], { allowTrailingComma: true }));

/** Why Copilot would skip a hooks file, as words that follow its name. */
export function flawOfHooks({ value, flaw }: HostConfig): string | undefined {
  if (flaw !== undefined) return flaw;
  if (value.disableAllHooks === true) return " sets disableAllHooks";
  return (value.version ?? 1) === 1 ? undefined : ' has a "version" other than 1';
}

/** Trust covers all below a folder, and its worktrees. */
export function trusts(state: string | undefined, project: Project): boolean {
  const roots = [project.root, mainFolderOf(project)];
  return asArray(settingsIn(state).trustedFolders).some(
    (folder) => typeof folder === "string" && folder !== "" && roots.some((root) => isWithin(realPath(folder), root)),
  );
}

function flawOfSettings(text: string, earlier: string): string | undefined {
  const [now, before] = [settingsIn(text), settingsIn(earlier)];
  if (now.disableAllHooks === true) return "sets disableAllHooks";
  const isAdded = (hook: unknown): boolean => !asArray(before.disabledHooks).includes(hook);
  return asArray(now.disabledHooks).some(isAdded) ? "adds to disabledHooks" : undefined;
}

/** Each file costs every hook a `stat`, so none is watched for those who do not use Copilot. */
export function switches(scope: Scope): Switch[] {
  const { project } = scope;
  const user = userScope();
  if (![scope, user].some(isSetUpIn)) return [];
  const ofHooks = (text: string): string | undefined =>
    isHookCommand(text) ? flawOfHooks(jsonFlawIn(text))?.trim() : undefined;
  const ofTrust = (text: string, earlier: string): string | undefined =>
    project && trusts(earlier, project) && !trusts(text, project) ? "no longer trusts this folder" : undefined;
  const settings = [...(project ? settingsFiles(scope) : []), ...settingsFiles(user)];
  return [
    { file: hooksFile(scope), flaw: ofHooks },
    { file: stateFile(user), flaw: ofTrust },
    ...settings.map((file) => ({ file, flaw: flawOfSettings })),
  ];
}

/** Told by the setup file and not by the hooks, which may be the very thing that was just removed. */
function isSetUpIn({ setupFile }: Scope): boolean {
  return attempt(() => readInstallation(setupFile))?.agents.includes("copilot") === true;
}
