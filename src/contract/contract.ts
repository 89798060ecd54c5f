export const CONTRACT_VERSION = 1;

export const RISK_LEVELS = ["low", "standard", "high"] as const;

/** A task's scope. Paths and globs are relative to the project, with `/`. */
export interface Contract {
  version: number;
  task: string;
  /** Globs of the files that the task may change. */
  allow: string[];
  /** The files that it is expected to change. They are allowed too. */
  intended: string[];
  /** Commands that must have passed on the final content. */
  require: string[];
  risk: (typeof RISK_LEVELS)[number];
  /** Exported names, or files, whose public interface the task may change. */
  interfaces: string[];
  /** For the reviewer. */
  notes: string;
  /** The working tree and branch in which it was opened. Git carries the file to others, which it must not bind. */
  opened?: { checkout: string; branch: string };
}
