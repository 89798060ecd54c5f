import type { Config } from "../config/config.ts";
import { matchesAny } from "../config/globs.ts";
import { CONFIG_FILE } from "../config/project.ts";
import type { Objection } from "../core/finding.ts";

// What can be told from a path alone. `file` is relative to the project, or absolute outside it.

/** Tools drop these beside whatever they run. */
const CACHE = /(?:^|\/)(?:__pycache__|node_modules|\.\w+_cache|\.DS_Store)(?:\/|$)/;

export function isProtected({ protectedPaths }: Config, file: string): boolean {
  return (
    protectedPaths.length > 0 &&
    file !== "" &&
    !isOutside(file) &&
    matchesAny(protectedPaths, file) &&
    !CACHE.test(file)
  );
}

export const globsOf = (config: Config): string => JSON.stringify(config.protectedPaths);

const isOutside = (file: string): boolean => file.startsWith("/") || file[1] === ":";

/** In any case, since some disks would serve a new `Vibelock.yaml` under the usual name. */
export const isConfig = (file: string): boolean => file.toLowerCase() === CONFIG_FILE;

export const isOwnGuard = (file: string): boolean => /^\.vibelock\/guards\/.+\.ya?ml$/.test(file);

/** Among the guarded files: the project's config, or the user's. */
export const isAnyConfig = (file: string): boolean =>
  isConfig(file) || (isOutside(file) && file.endsWith("/config.yaml"));

/** `what` ends a sentence that starts "This", such as "deletes a protected file". */
export function protectedPath(file: string, what: string): Objection {
  return {
    rule: "PATH-01",
    decision: "deny",
    file,
    message: `This ${what}. The owner lists it under protectedPaths in vibelock.yaml.`,
    fix: "Leave it as it is, and do not try another tool. If the task needs it changed, ask the user.",
  };
}

export function selfProtection(file: string, what: string): Objection {
  return {
    rule: "SEC-13",
    decision: "deny",
    file,
    message: `This ${what}. An agent may not weaken the guards.`,
    fix: "Keep vibelock's part as it is. If it is in the way, tell the user.",
  };
}

export function contractEdit(file: string): Objection {
  return {
    rule: "SEC-13",
    decision: "deny",
    file,
    message: "This changes the task's contract other than through vibelock plan.",
    fix: "Open or narrow a contract with vibelock plan. To widen or drop one, ask the user.",
  };
}

export function configChange(file: string): Objection {
  return {
    rule: "CFG-01",
    decision: "ask",
    file,
    message: "This changes vibelock's config, which decides what is enforced.",
    fix: "Go ahead only if the user asked for it.",
  };
}
