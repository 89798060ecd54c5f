import fs from "node:fs";
import path from "node:path";
import { listFolder } from "../core/files.ts";
import { packagePath } from "../core/paths.ts";
import type { Language } from "../syntax/languages.ts";
import type { Guard } from "./schema.ts";

/** The folder of `guards/` that serves each language. */
export const GUARD_FOLDERS: Record<Language, string> = {
  typescript: "typescript",
  tsx: "typescript",
  javascript: "typescript",
  python: "python",
  go: "go",
  rust: "rust",
};

const loaded = new Map<string, Guard[]>();

export function guardsFor(language: Language): Guard[] {
  const folder = GUARD_FOLDERS[language];
  const isBuilt = import.meta.dirname === packagePath("dist");
  const guards = loaded.get(folder) ?? (isBuilt ? readCompiled(folder) : readSources(folder));
  loaded.set(folder, guards);
  return guards;
}

export function guardFilesIn(folder: string): string[] {
  const names = listFolder(folder).filter((name) => name.endsWith(".yaml"));
  return names.sort().map((name) => path.join(folder, name));
}

function readCompiled(folder: string): Guard[] {
  return JSON.parse(fs.readFileSync(packagePath("dist", "guards", `${folder}.json`), "utf8"));
}

/** Lets the source run without a build. The bundler does not follow this `require`, so hooks never carry `yaml`. */
function readSources(folder: string): Guard[] {
  const { createRequire } = process.getBuiltinModule("node:module");
  const yaml: typeof import("yaml") = createRequire(import.meta.filename)("yaml");
  return guardFilesIn(packagePath("guards", folder)).map((file) => yaml.parse(fs.readFileSync(file, "utf8")));
}
