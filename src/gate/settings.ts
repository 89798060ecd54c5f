import path from "node:path";
import { installationIn, readInstallation, userSetupFile } from "../config/installation.ts";
import { loadConfig } from "../config/load.ts";
import { guardIdsIn, OWN_GUARDS_FOLDER } from "../config/own-guards.ts";
import { CONFIG_FILE, type Project, SETUP_FILE } from "../config/project.ts";
import { readText } from "../core/files.ts";
import { vibelockHome } from "../core/paths.ts";
import { decodeText } from "../core/text.ts";
import { readBlobs } from "../git/objects.ts";
import { gitPaths } from "../git/run.ts";
import type { GuardContext } from "../guards/context.ts";
import { loadOwnGuards } from "../guards/own.ts";
import type { GateFinding } from "./change.ts";

export interface Settings {
  context: GuardContext;
  isFromBase?: boolean;
  /** Whether secrets are looked for, where that is not for the working tree to say. */
  dlp?: boolean;
  /** Mistakes in the settings, where they do not stop the gate. */
  mistakes?: GateFinding[];
}

export function isCi(): boolean {
  return [process.env.CI, process.env.GITHUB_ACTIONS].some((value) => value && !/^(false|0|no|off)$/i.test(value));
}

/** The config, the project's own guards and its setup as `base` has them, so that a change cannot loosen its gate. */
export async function settingsAt(project: Project, base: string): Promise<Settings> {
  const guardFiles = gitPaths(project.root, ["ls-tree", "-rz", "--name-only", base, "--", OWN_GUARDS_FOLDER]).filter(
    (name) => /^([^/]+\/){2,3}[^/]+\.ya?ml$/.test(name),
  );
  const names = [CONFIG_FILE, SETUP_FILE, ...guardFiles].map((name) => `${base}:./${name}`);
  const [configText = "", setup, ...guardTexts] = readBlobs(project.root, names).map(
    (blob) => blob && decodeText(blob)?.text,
  );
  const guardSources = guardFiles.map((name, at) => ({ name, text: guardTexts[at] ?? "" }));
  const userFile = path.join(vibelockHome(), "config.yaml");
  const { parseConfig } = await import("../config/parse.ts");
  const { config, problems } = parseConfig(
    [
      { name: userFile, text: readText(userFile) ?? "" },
      { name: CONFIG_FILE, text: configText },
    ],
    guardIdsIn(guardSources),
  );
  const own = await loadOwnGuards(project, guardSources);
  const now = [...(await loadConfig(project)).problems, ...(await loadOwnGuards(project)).problems];
  const mistakes = [
    ...now.map((problem) =>
      mistake("error", `Once this is merged, vibelock check cannot run: ${problem}`, "Correct it.", problem),
    ),
    // Stopping here would also stop the change that mends it.
    ...[...problems, ...own.problems]
      .filter((problem) => !now.includes(problem))
      .map((problem) =>
        mistake(
          "note",
          `The base has a mistake, so the gate ran without that file's settings: ${problem}`,
          "Review this change by hand where they would have mattered.",
          problem,
        ),
      ),
  ];
  const dlp = (installationIn(setup) ?? readInstallation(userSetupFile()))?.dlp ?? true;
  return { context: { project, config, ownGuards: own.guards }, isFromBase: true, dlp, mistakes };
}

function mistake(severity: GateFinding["severity"], message: string, fix: string, problem: string): GateFinding {
  const [, file = CONFIG_FILE, line = 1] = /^(\.vibelock\/[^:]+|vibelock\.ya?ml):(\d+)?/.exec(problem) ?? [];
  return { rule: "RISK-02", severity, file, line: Number(line), column: 1, message, fix };
}
