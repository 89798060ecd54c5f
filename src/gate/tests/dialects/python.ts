import type { SgNode } from "@ast-grep/napi";
import { called, condition } from "../claim.ts";
import { spanOf } from "../code.ts";
import { callsTo, type Dialect, deadCode, declaredBy, type Mark, ofKind, skipWhen } from "./dialect.ts";

const ASSERTION =
  "(^|\\.)_?(assert|check_|verify_)\\w*$|^(self|pytest)\\.fail$|^(pytest\\.)?(raises|warns|deprecated_call)$";
const SKIP = /(?:@|\.)(skip|xfail|nottest|expectedFailure|skipif|skipIf|skipUnless)\b(?:\(\s*([^,]*))?/;
const SWALLOWS =
  /^except\s*(\(?(\w+, *)*(AssertionError|Exception|BaseException)\b[^:\n]*)?:(\s|#.*(?!.)|pass|\.\.\.|print\(.*(?!.))*$/;

function markedBy(node: SgNode, over: SgNode): Mark[] {
  const [, name, first = ""] = SKIP.exec(node.text()) ?? [];
  if (!name || node.text().includes("parametrize")) return [];
  const isConditional =
    /if|unless/i.test(name) || (name === "xfail" && /^(?!reason|strict|raises|run)[\w(]/.test(first));
  const when = name === "skipUnless" ? first.replace(/^False/, "True") : first;
  return [{ ...spanOf(node), kind: skipWhen(isConditional ? when : undefined), over: spanOf(over) }];
}

function skipFromWithin(call: SgNode): Mark {
  const around = call.ancestors();
  const depth = around.findIndex((node) => /^(function_definition|module)$/.test(String(node.kind())));
  const guard = around.slice(0, depth).find((node) => /^(if|try)_statement$/.test(String(node.kind())));
  const kind = skipWhen(guard && (guard.field("condition")?.text() ?? ""));
  return { ...spanOf(call), kind, over: spanOf(around[depth] ?? call) };
}

/** pytest and unittest. */
export const python: Dialect = (root) => ({
  declared: ofKind(root, "function_definition").map((node) => {
    const parent = node.parent();
    const whole = parent?.kind() === "decorated_definition" ? parent : node;
    const isFixture = /^@[\w.]*fixture/.test(whole.text());
    return declaredBy(node, (name) => name.startsWith("test") && !isFixture, spanOf(whole).start);
  }),
  marks: [
    ...ofKind(root, "decorator").flatMap((node) => markedBy(node, node.parent() ?? node)),
    ...callsTo(root, "^pytestmark$", "assignment", "left").flatMap((node) =>
      markedBy(node, node.ancestors().find((one) => one.kind() === "class_definition") ?? root),
    ),
    ...callsTo(root, "^(pytest\\.(skip|xfail)|self\\.skipTest|(unittest\\.)?SkipTest)$", "call")
      .filter((call) => call.parent()?.kind() !== "lambda")
      .map(skipFromWithin),
  ],
  asserted: [
    ...ofKind(root, "assert_statement").map((node) => ({
      ...spanOf(node),
      claim: () => condition(node.namedChildren()[0]?.text() ?? ""),
    })),
    ...callsTo(root, ASSERTION, "call").map((node) => ({ ...spanOf(node), claim: called })),
  ],
  muted: [
    ...deadCode(root, "if_statement", "return_statement"),
    ...ofKind(root, "except_clause")
      .filter((node) => SWALLOWS.test(node.text()))
      .map((node) => spanOf(node.parent()?.field("body") ?? node)),
  ],
});
