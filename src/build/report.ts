import path from "node:path";
import { configuredLevel } from "../config/config.ts";
import { matchesAny } from "../config/globs.ts";
import { statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { displayPath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import type { Outcome, Request } from "./check.ts";
import type { BuildError } from "./errors.ts";
import { keyOf } from "./packages.ts";
import { nameOf } from "./tools.ts";

export const RULE = "BUILD-01";

type Subject = Pick<Request, "project" | "config" | "target">;

export function titleOf({ project, config, target }: Subject): string {
  const folder = displayPath(project.root, target.folder);
  return oneLine(nameOf(target, config), 80) + (folder ? ` in ${oneLine(folder, 80)}` : "");
}

/** Without those in files that the config spares. */
export function reportable(errors: BuildError[], { project, config }: Subject): BuildError[] {
  return errors.filter((error) => {
    const file = error.file ? displayPath(project.root, error.file) : undefined;
    const level = configuredLevel(config, RULE, file);
    return level !== "off" && level !== "note" && !(file && matchesAny(config.ignore, file));
  });
}

/** Why a package was not checked, the first time that it happens in this project. */
export function problemOnce(outcome: Exclude<Outcome, { errors: unknown }>, subject: Subject): string[] {
  const { project, config, target } = subject;
  const about = outcome.problem === "missing" ? nameOf(target, config) : keyOf(target);
  const mark = path.join(project.stateDir, "build-v1", `said-${outcome.problem}-${fingerprint(about)}`);
  if (statOf(mark)) return [];
  writePrivately(mark, "");
  const reasons = {
    missing: "was not found. Install it, or set commands.check in vibelock.yaml.",
    late: "took too long. Set a quicker commands.check in vibelock.yaml.",
    failed: `fails without naming a place: ${outcome.detail}`,
  };
  return [`the build was not checked, as ${titleOf(subject)} ${reasons[outcome.problem]}`];
}
