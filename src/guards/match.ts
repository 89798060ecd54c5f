import type { NapiConfig, Rule, SgNode } from "@ast-grep/napi";
import type { Guard } from "./schema.ts";

export interface Match {
  guard: Guard;
  node: SgNode;
}

/** Runs all `guards` in one native pass over the tree. Matches come in source order. */
export function matchGuards(root: SgNode, guards: Guard[]): Match[] {
  return root
    .findAll(combine(guards))
    .flatMap((node) => guards.filter((_, at) => node.getMatch(tag(at))).map((guard) => ({ guard, node })));
}

const tag = (at: number): string => `GUARD${at}`;

/**
 * One rule that matches where any guard does, and binds a metavariable for each guard that matched.
 * Asking a node afterwards with `matches()` would compile the guard's rule again for every hit.
 */
function combine(guards: Guard[]): NapiConfig {
  const anyGuard: Rule = { any: guards.map((_, at) => ({ matches: tag(at) })) };
  const tags = guards.map((_, at): Rule => {
    const tagged = { all: [{ matches: tag(at) }, { pattern: `$${tag(at)}` }] };
    return { any: [tagged, { pattern: "$_" }] };
  });
  const utils = guards.flatMap((guard, at) => utilsOf(guard, tag(at)));
  return { rule: { all: [anyGuard, ...tags] }, utils: Object.fromEntries(utils) };
}

const prepared = new WeakMap<Guard, Record<string, [string, Rule][]>>();

/** A guard's rule and its utilities under `prefix`. A scan asks for the same ones for file after file. */
function utilsOf(guard: Guard, prefix: string): [string, Rule][] {
  const byPrefix = prepared.get(guard) ?? {};
  prepared.set(guard, byPrefix);
  byPrefix[prefix] ??= [
    [prefix, isolated(guard.rule, prefix)],
    ...Object.entries(guard.utils ?? {}).map(([name, util]): [string, Rule] => [
      `${prefix}_${name}`,
      isolated(util, prefix),
    ]),
  ];
  return byPrefix[prefix];
}

/** Prefixes the utilities and metavariables in a rule, so that two guards may use the same names. */
function isolated(rule: Rule, prefix: string): Rule {
  return JSON.parse(JSON.stringify(rule), (key, value: unknown) => {
    if (typeof value !== "string") return value;
    if (key === "matches") return `${prefix}_${value}`;
    return key === "pattern" || key === "context" ? value.replace(/\$(?=[A-Z])/g, () => `$${prefix}_`) : value;
  });
}
