import path from "node:path";
import type { Project } from "../config/project.ts";
import { statOf } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { vibelockHome } from "../core/paths.ts";

/** Where setup records an install: of the project at `root`, or the global one. */
export function recordFileFor(root: string | undefined): string {
  return path.join(vibelockHome(), "installs", `${root === undefined ? "user" : fingerprint(root)}.json`);
}

/**
 * Whether the user ran `vibelock setup` for this project on this machine, and so agreed to its commands being run.
 * The record lies outside the project, where no clone can bring one along. A global install does not count.
 */
export function isSetUpHere(project: Project): boolean {
  return statOf(recordFileFor(project.root)) !== undefined;
}
