import type { Project } from "../../config/project.ts";
import { readText } from "../../core/files.ts";
import { asArray } from "../../core/json.ts";
import { isHookCommand } from "../../setup/hook-command.ts";
import { type Scope, shown, userScope } from "../../setup/scope.ts";
import type { Problem } from "../installer.ts";
import { PLAIN_JSON_FIX, readHostConfig } from "../strict-json.ts";
import { hooksFile, settingsFiles, stateFile } from "./files.ts";
import { flawOfHooks, settingsIn, trusts } from "./switches.ts";

export function diagnose(scope: Scope, usedIn: Scope): Problem[] {
  const isCoveredGlobally = isHookCommand(readText(hooksFile(userScope())));
  const unread = scope.project && !isCoveredGlobally ? unreadProject(scope.project) : [];
  return [...rejectedHooks(scope), ...switchedOff(usedIn), ...unread];
}

function rejectedHooks(scope: Scope): Problem[] {
  const config = readHostConfig(hooksFile(scope));
  const flaw = flawOfHooks(config);
  if (flaw === undefined) return [];
  const message = `${shown(scope, hooksFile(scope))}${flaw}, so Copilot skips the hooks in it.`;
  return [{ severity: "error", message, fix: config.flaw ? PLAIN_JSON_FIX : "Correct that." }];
}

function switchedOff(scope: Scope): Problem[] {
  const users = settingsFiles(userScope());
  const all = [...users, ...(scope.project ? settingsFiles(scope) : [])].map((file) => ({
    file,
    settings: settingsIn(readText(file)),
  }));
  const problems: Problem[] = all
    .filter(({ settings }) => asArray(settings.disabledHooks).length > 0)
    .map(({ file }) => ({
      severity: "warning",
      message: `${shown(scope, file)} lists disabledHooks, which may name ours.`,
      fix: "See with /env in Copilot that vibelock's hooks are active.",
    }));
  const decisive = all.findLast(({ settings }) => "disableAllHooks" in settings);
  if (decisive?.settings.disableAllHooks !== true) return problems;
  const message = `${shown(scope, decisive.file)} sets disableAllHooks, which tells Copilot to run no hooks.`;
  return [{ severity: "error", message, fix: "Remove that key." }, ...problems];
}

/** The user's own hooks run in any folder. */
function unreadProject(project: Project): Problem[] {
  if (project.repository && project.repository.root !== project.root) {
    const message = "Copilot reads hooks only at the top of the repository, and this project lies below it.";
    return [{ severity: "error", message, fix: "Run vibelock setup --global --agent copilot." }];
  }
  const state = readText(stateFile(userScope()));
  if (trusts(state, project)) return [];
  return [
    {
      // Where Copilot has never run, it asks at its first start.
      severity: state === undefined ? "warning" : "error",
      message: "This folder is not yet trusted, so copilot -p skips its hooks without a word.",
      fix: "Start copilot here, and have it trust and remember the folder.",
    },
  ];
}
