import type { Objection, Severity } from "../core/finding.ts";
import type { CustomShellRule } from "./custom-shell-rule.ts";
import { matchesAny } from "./globs.ts";

/** How seriously a rule is taken. In a hook `error` refuses, `ask` asks and `warning` remarks. */
export type Level = "off" | "note" | "warning" | "ask" | "error";

/** `vibelock.yaml` after validation, over the user-level file. Plain data, so that it can be cached as JSON. */
export interface Config {
  rules: Record<string, Level>;
  /** Later entries win. */
  overrides: { paths: string[]; rules: Record<string, Level> }[];
  /** Files that no code guard reads. */
  ignore: string[];
  shell: {
    /** Programs that run the command in their arguments, beside the built-in ones. */
    wrappers: string[];
    rules: CustomShellRule[];
  };
  secrets: {
    /** Fingerprints of values that a person has declared harmless. */
    allow: string[];
  };
  /** From the lowest. A file belongs to the first layer that has one of its paths. */
  layers: { name: string; paths: string[]; allowed_deps: string[] }[];
  limits: { fileLines: number; todoDays: number };
  /** Files that agents may read and not change. */
  protectedPaths: string[];
  /** What happens when an agent writes its own instruction files. */
  memory: "off" | "warn" | "block";
  /** The project's own commands, where they cannot be told from its manifests. */
  commands: { check?: string | undefined; build?: string | undefined; test?: string | undefined };
  git: { protectedBranches: string[]; refuseAttribution: boolean };
  /** `run` is a program and its arguments, and `timeout` is in seconds. */
  afterEdit: { paths: string[]; run: string[]; timeout: number }[];
  /** A new file in `paths` needs a file that matches `test`, or an entry in one that matches `schema`. */
  requireTests: { paths: string[]; except: string[]; test: string[]; schema: string[] }[];
  suggestSkills: boolean;
  gate: GateConfig;
}

export interface GateConfig {
  allowedPaths: string[];
  violationSeverity: Severity;
  violationBudget: number;
  maxFiles: number;
  maxFolders: number;
  breadthMultiplier: number;
  requiredCommands: string[];
  protectedAreas: string[];
  sensitivePaths: string[];
  weights: Record<"scope" | "validation" | "consistency" | "continuity" | "performance" | "risk", number>;
}

export const DEFAULT_CONFIG: Config = {
  rules: {},
  overrides: [],
  ignore: [],
  shell: { wrappers: [], rules: [] },
  secrets: { allow: [] },
  layers: [],
  limits: { fileLines: 500, todoDays: 30 },
  protectedPaths: [],
  memory: "warn",
  commands: {},
  git: { protectedBranches: ["main", "master", "trunk", "develop", "release/**"], refuseAttribution: false },
  afterEdit: [],
  requireTests: [],
  suggestSkills: false,
  gate: {
    allowedPaths: [],
    violationSeverity: "error",
    violationBudget: 5,
    maxFiles: 20,
    maxFolders: 3,
    breadthMultiplier: 2,
    requiredCommands: [],
    protectedAreas: [],
    sensitivePaths: [],
    weights: { scope: 30, validation: 25, consistency: 15, continuity: 10, performance: 10, risk: 10 },
  },
};

/** The level that the user set for `rule`, if any. `file` is relative to the project. */
export function configuredLevel(config: Config, rule: string, file?: string): Level | undefined {
  const override =
    file === undefined
      ? undefined
      : config.overrides.findLast(({ paths, rules }) => rule in rules && matchesAny(paths, file));
  return (override?.rules ?? config.rules)[rule];
}

const DECISIONS = { off: undefined, note: undefined, warning: "warn", ask: "ask", error: "deny" } as const;

/** Gives each objection the level that the user set for its rule, and drops those turned off. */
export function atConfiguredLevels(config: Config, objections: Objection[]): Objection[] {
  return objections.flatMap((objection) => {
    const level = configuredLevel(config, objection.rule, objection.file);
    const decision = level === undefined ? objection.decision : DECISIONS[level];
    return decision ? [{ ...objection, decision }] : [];
  });
}
