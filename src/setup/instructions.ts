import { readText, statOf } from "../core/files.ts";
import type { Installer, Site } from "../hosts/installer.ts";
import { INSTALLERS } from "../hosts/installers.ts";
import type { Artifact } from "./artifact.ts";
import { Draft } from "./draft.ts";
import { authorOf } from "./formats/stamp.ts";
import type { Scope } from "./scope.ts";

export const isMarkdown = (file: string): boolean => /\.mdc?$/.test(file);

/**
 * The instructions of every host that is to have them: those that are set up, and those that `enforce` gave them.
 * The latter are known by their rule files, since a setup file would make the project an install of its own.
 */
export function planInstructions(site: Site, { add, drop }: Record<"add" | "drop", string[]>): Artifact[] {
  const { agents, unenforced = [] } = site.installation;
  const isWanted = (installer: Installer): boolean =>
    agents.includes(installer.name)
      ? !unenforced.includes(installer.name)
      : add.includes(installer.name) || (!drop.includes(installer.name) && hasRuleFiles(installer, site.scope));
  return INSTALLERS.filter(isWanted).flatMap((installer) => installer.instructions(site));
}

function hasRuleFiles(installer: Installer, scope: Scope): boolean {
  return installer
    .places(scope)
    .flatMap((place) => (statOf(place)?.isDirectory() ? [...new Draft().filesIn(place)] : []))
    .some((file) => isMarkdown(file) && authorOf(readText(file) ?? "") === "vibelock");
}
