import fs from "node:fs";
import path from "node:path";
import { listFolder } from "../core/files.ts";
import { packagePath } from "../core/paths.ts";
import type { Language } from "../syntax/languages.ts";
import type { Guard, ProjectGuard } from "./schema.ts";

/** The folder of `guards/` that serves each language. */
export const GUARD_FOLDERS: Record<Language, string> = {
  typescript: "typescript",
  tsx: "typescript",
  javascript: "typescript",
  python: "python",
  go: "go",
  rust: "rust",
};

export const PROJECT_FOLDER = "project";

const loaded = new Map<string, unknown[]>();

function shipped<T>(folder: string): T[] {
  const isBuilt = import.meta.dirname === packagePath("dist");
  const guards = loaded.get(folder) ?? (isBuilt ? readCompiled(folder) : readSources(folder));
  loaded.set(folder, guards);
  return guards as T[];
}

export function guardsFor(language: Language, own: Record<string, Guard[]> = {}): Guard[] {
  const folder = GUARD_FOLDERS[language];
  return [...shipped<Guard>(folder), ...(own[folder] ?? [])].filter(
    ({ languages }) => languages?.includes(language) ?? true,
  );
}

export function projectGuards(): ProjectGuard[] {
  return shipped(PROJECT_FOLDER);
}

/** The languages that a guard in `folder` runs on. */
export function languagesFor(folder: string, guard: Pick<Guard, "languages">): Language[] {
  const served = (Object.keys(GUARD_FOLDERS) as Language[]).filter((language) => GUARD_FOLDERS[language] === folder);
  return served.filter((language) => guard.languages?.includes(language) ?? true);
}

export function guardFilesIn(folder: string): string[] {
  const names = listFolder(folder).filter((name) => /\.ya?ml$/.test(name));
  return names.sort().map((name) => path.join(folder, name));
}

function readCompiled(folder: string): unknown[] {
  return JSON.parse(fs.readFileSync(packagePath("dist", "guards", `${folder}.json`), "utf8"));
}

/** Lets the source run without a build. The bundler does not follow this `require`, so hooks never carry `yaml`. */
function readSources(folder: string): unknown[] {
  const { createRequire } = process.getBuiltinModule("node:module");
  const yaml: typeof import("yaml") = createRequire(import.meta.filename)("yaml");
  return guardFilesIn(packagePath("guards", folder)).map((file) => yaml.parse(fs.readFileSync(file, "utf8")));
}
