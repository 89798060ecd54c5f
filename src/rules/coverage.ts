import { type Config, configuredLevel } from "../config/config.ts";
import { GATE_RULES } from "../gate/rules.ts";
import type { GuardContext } from "../guards/context.ts";
import { SHELL_RULES } from "../shell/rules/catalogue.ts";
import { codeGuards, shippedRules } from "./catalogue.ts";

/** The rules that are enforced in code of their own, not by a guard file or a shell rule. */
export const HOOK_RULES: Record<string, string[]> = {
  locks: ["LOCK-01", "LOCK-02", "LOCK-03", "LOCK-04"],
  secrets: ["SEC-02", "SEC-20", "SEC-21"],
  protect: ["PATH-01", "CFG-01", "SEC-13"],
  memory: ["MEM-01"],
  "pre-edit": ["EDIT-01"],
  "search-first": ["DUP-04"],
  "post-build-check": ["BUILD-01"],
  "stop-guard": ["STOP-01"],
  afterEdit: ["ACT-01"],
  requireTests: ["TEST-01"],
  contract: ["SCOPE-01"],
  "pre-push": ["GIT-20"],
  "commit-msg": ["GIT-21"],
};

interface Rule {
  id: string;
  title: string;
  topic: string;
}

interface Enforcer {
  id: string;
  /** `code:<folder of guards>`, `hook:<name>` or `gate:check`. */
  guard: string;
  message: string;
}

/** Also the shape of `rules coverage --json`. Each rule is in one of the first three lists. */
export interface Coverage {
  total: number;
  guarded: (Rule & { guards: string[] })[];
  switchedOff: Rule[];
  rulesWithoutGuard: Rule[];
  guardsWithoutRule: Enforcer[];
}

export function ruleCoverage(config: Config, ownGuards: GuardContext["ownGuards"]): Coverage {
  const enforcers: Enforcer[] = [
    ...codeGuards(ownGuards).map(([{ id, message }, folder]) => ({ id, guard: `code:${folder}`, message })),
    ...SHELL_RULES.map(({ id, title }) => ({ id, guard: "hook:pre-bash", message: title })),
    ...config.shell.rules.map(({ id, message }) => ({ id, guard: "hook:pre-bash", message })),
    ...Object.entries(HOOK_RULES).flatMap(([hook, ids]) =>
      ids.map((id) => ({ id, guard: `hook:${hook}`, message: "" })),
    ),
    ...GATE_RULES.map((id) => ({ id, guard: "gate:check", message: "" })),
  ];
  const rules = shippedRules();
  const coverage: Coverage = {
    total: rules.length,
    guarded: [],
    switchedOff: [],
    rulesWithoutGuard: [],
    guardsWithoutRule: enforcers.filter(({ id }) => !rules.some((rule) => rule.id === id)),
  };
  for (const { id, title, topic } of rules) {
    const guards = [...new Set(enforcers.filter((enforcer) => enforcer.id === id).map(({ guard }) => guard))];
    if (guards.length === 0) coverage.rulesWithoutGuard.push({ id, title, topic });
    else if (configuredLevel(config, id) === "off") coverage.switchedOff.push({ id, title, topic });
    else coverage.guarded.push({ id, title, topic, guards });
  }
  return coverage;
}
