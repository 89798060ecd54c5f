/** Findings about the change as a whole. */
const OF_THE_CHANGE = ["SIZE-01", "VERIFY-01"];
/** Findings that a file was changed at all, whatever it holds. */
const OF_A_FILE = ["SCOPE-01", "SCOPE-02", "RISK-01", "RISK-02", "SEC-11"];
/** Findings in code, which a comment can suppress. */
export const OF_CODE = ["DRIFT-01", "DRIFT-02", "DRIFT-03", "DRIFT-04", "W-12", "U-22", "CONT-01", "U-01", "MUTATE-01"];

export const GATE_RULES = [...OF_THE_CHANGE, ...OF_A_FILE, ...OF_CODE, "RISK-03", "RISK-04"];

export const isAboutChange = (rule: string): boolean => OF_THE_CHANGE.includes(rule);

/** Such a finding's line means nothing, and the file may be one that must not be shown. */
export const hasNoCode = (rule: string): boolean => isAboutChange(rule) || OF_A_FILE.includes(rule);

/** `ignore` keeps code from being read. It does not widen a scope, or lift what else the user has declared. */
export const heedsIgnore = (rule: string): boolean => [...OF_CODE, "RISK-02", "RISK-03"].includes(rule);
