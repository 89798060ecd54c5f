import type { SgNode } from "@ast-grep/napi";
import type { Claim } from "../claim.ts";
import { type Span, spanOf } from "../code.ts";

/** A test, or a function that tests may call. */
export interface Declared extends Span {
  name: string;
  isTest: boolean;
  /** Where its name ends. */
  bodyStart: number;
}

/** Something that decides whether the tests in `over` run. */
export interface Mark extends Span {
  kind: "skip" | "conditional" | "focus";
  over: Span;
}

export interface Asserted extends Span {
  /** Worked out only for the few that changed. */
  claim(code: string): Claim;
}

/** What one language's test frameworks look like. */
export type Dialect = (root: SgNode) => {
  declared: Declared[];
  marks: Mark[];
  asserted: Asserted[];
  /** Code that never runs, or whose failures are swallowed. */
  muted: Span[];
};

export function callsTo(root: SgNode, regex: string, kind = "call_expression", field = "function"): SgNode[] {
  return root.findAll({ rule: { kind, has: { field, regex } } });
}

export function ofKind(root: SgNode, ...kinds: string[]): SgNode[] {
  return root.findAll({ rule: { any: kinds.map((kind) => ({ kind })) } });
}

/** A skip on a platform or for a missing library is routine. One that always holds, or holds in CI, is not. */
export function skipWhen(condition: string | undefined): Mark["kind"] {
  return condition === undefined ||
    /^\W*(true|1)\b|(?<![!\w.])(process\.env\.|is)?((CIRCLE|GITLAB_)?CI|GITHUB_ACTIONS|TRAVIS)\b/i.test(condition)
    ? "skip"
    : "conditional";
}

/** The branches of `if false`, and whatever follows a bare `return` in its block. */
export function deadCode(root: SgNode, ifKind: string, returnKind: string): Span[] {
  const branches = callsTo(root, "^\\(?(false|False|0)\\)?$", ifKind, "condition").map((node) =>
    spanOf(node.field("consequence") ?? node),
  );
  const tails = root
    .findAll({ rule: { kind: returnKind, regex: "^return;?$" } })
    .map((node) => ({ start: spanOf(node).end, end: spanOf(node.parent() ?? node).end }));
  return [...branches, ...tails];
}

export function declaredBy(node: SgNode, isTest: (name: string) => boolean, start = spanOf(node).start): Declared {
  const name = node.field("name") ?? node;
  return { start, end: spanOf(node).end, name: name.text(), isTest: isTest(name.text()), bodyStart: spanOf(name).end };
}
