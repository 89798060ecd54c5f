import path from "node:path";
import { listFolder, readText, statOf } from "../core/files.ts";
import type { Project } from "./project.ts";

export const OWN_GUARDS_FOLDER = ".vibelock/guards";

/** The user's guard files, those outside a language's folder too, so that they can be told where to put them. */
export function ownGuardSources({ root }: Project): { name: string; text: string }[] {
  const top = path.join(root, OWN_GUARDS_FOLDER);
  if (!statOf(top)) return [];
  const names = listFolder(top).flatMap((name) => [
    name,
    ...listFolder(path.join(top, name)).map((inner) => `${name}/${inner}`),
  ]);
  return names
    .filter((name) => /\.ya?ml$/.test(name))
    .sort()
    .map((name) => ({ name: `${OWN_GUARDS_FOLDER}/${name}`, text: readText(path.join(top, name)) ?? "" }));
}

/** So that `vibelock.yaml` can set their levels. */
export function ownGuardIds(project: Project): string[] {
  return guardIdsIn(ownGuardSources(project));
}

export function guardIdsIn(sources: { text: string }[]): string[] {
  return sources.flatMap(({ text }) => /^id: *["']?([\w-]+)/m.exec(text)?.[1] ?? []);
}
