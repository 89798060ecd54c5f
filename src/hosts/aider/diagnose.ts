import { readInstallation } from "../../config/installation.ts";
import { attempt } from "../../core/errors.ts";
import { readText, statOf } from "../../core/files.ts";
import type { JsonObject } from "../../core/json.ts";
import { isOurItem, listOf, readSettings } from "../../setup/formats/yaml-settings.ts";
import { launcherPath } from "../../setup/launchers.ts";
import { type Scope, shown, userScope } from "../../setup/scope.ts";
import type { Problem, Switch } from "../installer.ts";
import { configFile } from "./files.ts";

const RUN_SETUP = "Run vibelock setup.";

const isOff = (value: unknown): boolean => /^(?:false|no|off|0)$/i.test(String(value));

export const settingsAt = (file: string): JsonObject => readSettings(file, readText(file) ?? "");

/** Each way in which the settings keep Aider from calling vibelock. A message follows the file's name. */
function flawsIn(settings: JsonObject): Problem[] {
  const general = listOf(settings["lint-cmd"]).filter((entry) => !/^[a-z]+:/.test(entry));
  const flaws: (Problem | false)[] = [
    !isOurItem(general.at(-1)) && {
      severity: "error",
      message: "does not end lint-cmd with vibelock's command, so edits are not checked",
      fix: RUN_SETUP,
    },
    isOff(settings["auto-lint"]) && {
      severity: "warning",
      message: "turns auto-lint off, so edits are checked only when you type /lint",
      fix: "Remove that line.",
    },
    isOff(settings["git-commit-verify"] ?? false) && {
      severity: "warning",
      message: "does not turn git-commit-verify on, so Aider's commits skip every git hook",
      fix: "Set it to true.",
    },
  ];
  return flaws.filter((flaw) => flaw !== false);
}

/** Only where Aider is set up, as each switch costs every other host's hooks a look at the file. */
export function switches(scope: Scope): Switch[] {
  if (!readInstallation(scope.setupFile)?.agents.includes("aider")) return [];
  const file = configFile(scope);
  const flawsOf = (text: string): string[] =>
    attempt(() => flawsIn(readSettings(file, text)).map(({ message }) => message)) ?? ["is not valid YAML"];
  return [{ file, flaw: (text, earlier) => flawsOf(text).find((flaw) => !flawsOf(earlier).includes(flaw)) }];
}

export function diagnose(scope: Scope, usedIn: Scope): Problem[] {
  const [home, own] = [settingsAt(configFile(userScope())), settingsAt(configFile(usedIn))];
  // A key of the project's file takes the place of the same key in the home folder's.
  const holder = Object.keys(own).length > 0 ? usedIn : scope;
  const name = shown(holder, configFile(holder));
  const problems = flawsIn({ ...home, ...own }).map((flaw) => ({ ...flaw, message: `${name} ${flaw.message}.` }));
  const warn = (message: string, fix: string) => problems.push({ severity: "warning", message, fix });

  const read = listOf(own.read);
  const hidden = listOf(home.read).filter((file) => !isOurItem(file) && !read.includes(file));
  if (scope.project && read.length > 0 && read.every(isOurItem) && hidden.length > 0) {
    warn(`"read" in ${name} hides the files that your home folder's config lists.`, "List them here too.");
  }
  if (!scope.project && "read" in own && !read.some(isOurItem) && listOf(home.read).some(isOurItem)) {
    warn(`"read" in ${name} hides vibelock's rules.`, "Run vibelock setup in this project.");
  }
  if (scope.project && !scope.project.repository) {
    warn("Without git there is no earlier text to compare with, so edits are not checked.", "Run git init.");
  }
  if (!statOf(launcherPath("vibelock"))) {
    problems.push({ severity: "error", message: "The launcher that its lint step calls is missing.", fix: RUN_SETUP });
  }
  return problems;
}
