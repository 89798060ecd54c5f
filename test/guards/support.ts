import { type Config, DEFAULT_CONFIG } from "../../src/config/config.ts";
import { findingsIn, type GuardContext } from "../../src/guards/engine.ts";

export function contextWith(config: Partial<Config> = {}): GuardContext {
  return {
    project: { root: "/project", repository: undefined, stateDir: "/state" },
    config: { ...DEFAULT_CONFIG, ...config },
    withNotes: true,
  };
}

/** Each finding as `RULE:line`, or why the file was skipped. */
export function found(file: string, text: string, config?: Partial<Config>) {
  const findings = findingsIn(file, text, contextWith(config));
  return typeof findings === "string" ? findings : findings.map(({ rule, line }) => `${rule}:${line}`);
}
