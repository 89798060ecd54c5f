import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch/posix.js";
import type { Config } from "../config/config.ts";
import { plainGlob } from "../config/globs.ts";
import { OWN_GUARDS_FOLDER, ownGuardSources } from "../config/own-guards.ts";
import { BASELINE_FILE, CONFIG_FILE, CONTRACT_FILE, type Project, SETUP_FILE } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { listFolder, readText, statOf } from "../core/files.ts";
import { displayPath, realPath, vibelockHome } from "../core/paths.ts";
import { INSTALLERS } from "../hosts/installers.ts";
import { Draft } from "../setup/draft.ts";
import { readRecord } from "../setup/record.ts";
import { scopeOf, userScope } from "../setup/scope.ts";
import type { Guarded } from "../watch/ledger.ts";
import { isProtected } from "./rules.ts";
import { ownershipOf, switchesFor } from "./tampering.ts";

export type Roles = Map<string, Guarded["role"]>;

/** vibelock's files and the settings that can switch it off, whether or not they exist yet. */
export function ownFiles(project: Project): Roles {
  const scope = scopeOf(project);
  const places = [scope, userScope()].flatMap((one) => [
    ...Object.keys(attempt(() => readRecord(one).files) ?? {}),
    ...INSTALLERS.flatMap((installer) => installer.places(one)),
  ]);
  const present = places.flatMap((place) =>
    statOf(place)?.isDirectory() ? [...new Draft().filesIn(place)] : realPath(place),
  );
  const always = [
    ...switchesFor(scope).map(({ file }) => file),
    ...[CONFIG_FILE, SETUP_FILE, BASELINE_FILE, CONTRACT_FILE].map((file) => path.join(project.root, file)),
    realPath(path.join(vibelockHome(), "config.yaml")),
  ];
  const roles: Roles = new Map();
  for (const file of new Set([...present, ...always])) {
    const role =
      ownershipOf(
        file,
        attempt(() => readText(file)),
      ) ?? (always.includes(file) ? "setting" : undefined);
    if (role) roles.set(displayPath(project.root, file), role);
  }
  for (const { name } of attempt(() => ownGuardSources(project)) ?? []) roles.set(name, "setting");
  return roles;
}

/** Where a new guard of the user's would show. */
export function guardFolders({ root }: Project): string[] {
  const inner = listFolder(path.join(root, OWN_GUARDS_FOLDER)).map((name) => `${OWN_GUARDS_FOLDER}/${name}`);
  return [OWN_GUARDS_FOLDER, ...inner];
}

/** The protected files in and below `starts`, ignored ones too, and the folders in which a new one would show. */
export function protectedFiles(
  project: Project,
  config: Config,
  starts: Iterable<string>,
): { files: string[]; folders: string[] } {
  const found = { files: [] as string[], folders: [] as string[] };
  if (config.protectedPaths.length === 0) return found;
  const bases = config.protectedPaths.map(
    (glob) => `${picomatch.scan(plainGlob(glob).replace(/^\.?\//, "")).base.replace(/\/$/, "")}/`,
  );
  const leadsToOne = (folder: string): boolean =>
    folder === "." ||
    isProtected(config, folder) ||
    bases.some((base) => base.startsWith(`${folder.normalize()}/`) || `${folder.normalize()}/`.startsWith(base));
  const queue = new Set([".", ...starts]);
  for (const folder of queue) {
    const count = found.files.length;
    for (const entry of attempt(() => fs.readdirSync(path.join(project.root, folder), { withFileTypes: true })) ?? []) {
      const file = path.posix.join(folder, entry.name);
      if (entry.isFile() && isProtected(config, file)) found.files.push(file);
      if (entry.isDirectory() && ![".git", "node_modules"].includes(entry.name) && leadsToOne(file)) queue.add(file);
    }
    if (found.files.length > count || leadsToOne(folder)) found.folders.push(folder);
  }
  return found;
}
