import { UserError } from "../core/errors.ts";
import type { Extractor, ProjectCheck, ProjectExtension } from "./extension.ts";

/** Loaded one by one, so that a hook pays only for the check that an edit calls for. */
const EXTENSIONS: Record<string, () => Promise<{ extension: ProjectExtension }>> = {
  deep: () => import("./deep/project.ts"),
  duplicates: () => import("./duplicates/project.ts"),
  go: () => import("./go/project.ts"),
  imports: () => import("./imports/project.ts"),
  python: () => import("./python/project.ts"),
  rust: () => import("./rust/project.ts"),
  slop: () => import("./slop/project.ts"),
  typescript: () => import("./typescript/project.ts"),
};

/** `name` is as in a guard's file: `<folder of src/guards>/<key>`. */
export async function checkNamed(name: string): Promise<ProjectCheck> {
  const [folder = "", key = ""] = name.split("/");
  const check = (await EXTENSIONS[folder]?.())?.extension.checks[key];
  if (typeof check !== "function") throw new UserError(`There is no project check "${name}".`);
  return check;
}

export async function allExtractors(): Promise<Extractor[]> {
  const loaded = await Promise.all(Object.values(EXTENSIONS).map((load) => load()));
  return [...new Set(loaded.flatMap(({ extension }) => extension.extractors))];
}
