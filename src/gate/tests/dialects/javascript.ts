import type { SgNode } from "@ast-grep/napi";
import { called } from "../claim.ts";
import { spanOf, wordsOf } from "../code.ts";
import {
  type Asserted,
  callsTo,
  type Declared,
  type Dialect,
  deadCode,
  declaredBy,
  type Mark,
  ofKind,
  skipWhen,
} from "./dialect.ts";

const MODIFIERS =
  "only|skip|todo|each|for|concurrent|sequential|serial|parallel|shuffle|fails?|failing|fixme|skipIf|runIf|describe|cb|effect|scoped|live|prop";
const RUNNER = `^((t|tap)\\.test|[xf]?(it|test|specify|describe|context|suite))(\\.(${MODIFIERS}))*$`;
const SUITE = /^[xf]?(describe|context|suite)|\.describe\b/;
const VERBS =
  "ok|notOk|true|false|truthy|falsy|is|not|pass|fail|error|ifError|type|like|has\\w*|\\w*([eE]qual|[sS]ame|[mM]atch|[tT]hrow|[rR]eject)\\w*|resolves|snapshot";
const ASSERTION = `^(expect(\\.soft|\\.poll)?|should(\\.\\w+)+|(t\\.|chai\\.)?assert(\\.\\w+)*|(t|st|tt)\\.(${VERBS})|(t|assert)\\[.(${VERBS}).\\]|test\\.(ok|notOk|\\w*([eE]qual|[sS]ame|[tT]hrow)\\w*)|(\\w+\\.)?(assert|expect|verify|check)[A-Z]\\w*)$`;
const FUNCTION = /function/;
const IMPORT_FROM_ASSERT =
  /\{([\w\s,]{1,500})\}\s{0,9}(?:from |= require\()["'](?:(?:node:)?assert(?:\/strict)?|uvu\/assert|@std\/assert)["']/g;

/** As in `import { strictEqual as same } from "node:assert"`. */
function importedAssertions(root: SgNode): SgNode[] {
  const lists = [...root.text().matchAll(IMPORT_FROM_ASSERT)].map(([, list = ""]) => list);
  const names = wordsOf(lists.join(" ")).filter((name) => !/^(as|assert\w*)$/.test(name));
  return names.length > 0 ? callsTo(root, `^(${names.join("|")})$`) : [];
}

/** The whole of `expect(a).not.toBe(b)` or `it.each(rows)(name, run)`, from its first link. */
function chainFrom(node: SgNode): SgNode {
  const parent = node.parent();
  const isLink = /^(member|call)_expression$/.test(String(parent?.kind()));
  return parent && isLink && spanOf(parent).start === spanOf(node).start ? chainFrom(parent) : node;
}

function markOf(call: SgNode, head: string, options: string): Mark["kind"] | undefined {
  if (/^f(it|describe)|\.only\b/.test(head) || /\bonly: *true/.test(options)) return "focus";
  if (/^x|\.(skip|todo|fails|failing|fixme)\b/.test(head)) return "skip";
  if (/\.(skipIf|runIf)\b/.test(head)) return skipWhen(call.field("arguments")?.text().replace("false", "true"));
  const value = /\b(?:skip|todo): *([^,}]+)/.exec(options)?.[1]?.trim();
  if (value === undefined || value === "false") return undefined;
  return skipWhen(/^["'`]/.test(value) ? undefined : value);
}

/** `this.skip()` or `t.skip()`, which holds for the function around it. */
function skipFromWithin(call: SgNode): Mark {
  const around = call.ancestors();
  const depth = around.findIndex((node) => FUNCTION.test(String(node.kind())));
  const guard = around.slice(0, depth).find((node) => node.kind() === "if_statement");
  const [first] = call.field("arguments")?.namedChildren() ?? [];
  const condition = guard?.field("condition") ?? (first?.kind() === "string" ? undefined : first);
  return { ...spanOf(call), kind: skipWhen(condition?.text()), over: spanOf(around[depth] ?? call) };
}

/** Jest, Vitest, Mocha, node:test, and the likes of tap, AVA and Playwright. */
export const javascript: Dialect = (root) => {
  const declared: Declared[] = [];
  const marks = callsTo(root, "^(this|t|ctx|context)\\.(skip|todo)$").map(skipFromWithin);
  for (const first of callsTo(root, RUNNER)) {
    const head = first.field("function")?.text() ?? "";
    const call = chainFrom(first);
    const [title, ...rest] = call.field("arguments")?.namedChildren() ?? [];
    if (head === "test.skip" && rest.every((node) => node.kind() === "string")) marks.push(skipFromWithin(first));
    if (!title || (rest.length === 0 && !head.endsWith("todo"))) continue;
    const over = spanOf(call);
    const kind = markOf(first, head, rest.find((node) => node.kind() === "object")?.text() ?? "");
    const bodyStart = spanOf(title).end;
    if (kind) marks.push({ start: over.start, end: bodyStart, kind, over });
    const name = title.text().replace(/^["'`]|["'`]$|\\(?=["'`])/g, "");
    if (!SUITE.test(head)) declared.push({ ...over, name, isTest: true, bodyStart });
  }
  const named = {
    kind: "variable_declarator",
    has: { field: "value", any: [{ kind: "arrow_function" }, { kind: "function_expression" }] },
  };
  const helpers = root.findAll({ rule: { any: [{ kind: "function_declaration" }, named] } });
  declared.push(...helpers.map((node) => declaredBy(node, () => false)));

  const asserted: Asserted[] = [
    ...callsTo(root, ASSERTION),
    ...importedAssertions(root),
    ...callsTo(root, "^should$", "member_expression", "property"),
  ].map((node) => ({ ...spanOf(chainFrom(node)), claim: called }));
  // Supertest chains several on one request.
  for (const call of callsTo(root, "\\)\\s*\\.expect$")) {
    const { start, end } = spanOf(call.field("arguments") ?? call);
    asserted.push({ start: start - ".expect".length, end, claim: called });
  }
  const swallowed = ofKind(root, "try_statement")
    .filter((node) =>
      /^catch[^{]*\{(\s|\/\/.*(?!.)|\/\*(?:(?!\*\/).)*\*\/|console\..*(?!.))*(console\..*)?\}$/.test(
        node.field("handler")?.text() ?? "",
      ),
    )
    .map((node) => spanOf(node.field("body") ?? node));
  return { declared, marks, asserted, muted: [...swallowed, ...deadCode(root, "if_statement", "return_statement")] };
};
