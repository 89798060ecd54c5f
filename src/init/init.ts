import fs from "node:fs";
import path from "node:path";
import { CONFIG_FILE, type Project, SETUP_FILE } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { readText, statOf, writeAtomically } from "../core/files.ts";
import { type Detected, detect } from "./detect.ts";
import { type Preset, presetNamed } from "./presets.ts";
import { renderConfig } from "./render.ts";

export interface InitOptions {
  preset?: string;
  dryRun?: boolean;
  force?: boolean;
}

/** Also the shape of `init --json`. */
export interface InitResult {
  /** Absolute. */
  file: string;
  outcome: "created" | "replaced" | "unchanged" | "dry-run";
  preset: Preset;
  detected: Detected;
  text: string;
  warnings: string[];
}

export function initProject(project: Project, options: InitOptions = {}): InitResult {
  const chosen = options.preset === undefined ? undefined : presetNamed(options.preset);
  const { detected, warnings } = detect(project);
  const preset = chosen ?? detected.preset;
  const text = renderConfig(detected, preset);
  const file = path.join(project.root, CONFIG_FILE);
  const result = { file, preset, detected, text, warnings: [...warnings, ...placeWarnings(project)] };

  // Not through a link: a dangling one is the user's too.
  const existing = fs.lstatSync(file, { throwIfNoEntry: false });
  const isSame = existing !== undefined && readText(file) === text;
  const obstacle = isSame ? undefined : obstacleAt(project, existing, options.force);
  if (options.dryRun) return { ...result, outcome: "dry-run", warnings: result.warnings.concat(obstacle ?? []) };
  if (obstacle) throw new UserError(obstacle);
  if (isSame) return { ...result, outcome: "unchanged" };
  if (existing) writeAtomically(file, text);
  else fs.writeFileSync(file, text, { flag: "wx" });
  return { ...result, outcome: existing ? "replaced" : "created" };
}

function obstacleAt({ root }: Project, existing: fs.Stats | undefined, force = false): string | undefined {
  if (existing?.isDirectory()) return `${CONFIG_FILE} is a folder. Move it away first.`;
  if (force) return undefined;
  if (existing) return `${CONFIG_FILE} already exists. --dry-run prints the new one, and --force replaces yours.`;
  // A new file would end the notice that this one is not read.
  return statOf(path.join(root, "vibelock.yml")) && `vibelock.yml is not read. Rename it to ${CONFIG_FILE}.`;
}

function placeWarnings({ root, repository }: Project): string[] {
  if (!repository || repository.root === root || statOf(path.join(root, SETUP_FILE))) return [];
  return [`This folder is inside a repository, so its ${CONFIG_FILE} is read only after vibelock setup --project.`];
}
