import type { SgNode } from "@ast-grep/napi";
import { called, failsIf } from "../claim.ts";
import { spanOf } from "../code.ts";
import { type Asserted, callsTo, type Dialect, deadCode, declaredBy, type Mark, ofKind, skipWhen } from "./dialect.ts";

const FAILURE = "^(t|tb|tt|\\w+\\.T\\(\\)|\\w+\\.t)\\.(Error|Fatal|Fail)(f|Now)?$";
const ASSERTION =
  "^(assert|require|is|qt|\\w+\\.(Require|Assert)\\(\\))\\.[A-Z]\\w*$|^(s|suite)\\.(Not|No)?(Equal\\w*|True|False|Nil|Error|Len|Contains|Empty)$|^(\\w+\\.)?([aA]ssert|[eE]xpect|check|verify|require)[A-Z]?\\w*$";

/** The nearest branch around `node`, and the function that holds it. */
function placeOf(node: SgNode): { branch: SgNode | undefined; owner: SgNode } {
  const around = node.ancestors();
  const depth = around.findIndex((one) => /^(func_literal|(function|method)_declaration)$/.test(String(one.kind())));
  const branch = around.slice(0, depth).find((one) => /^if_statement$|_case$/.test(String(one.kind())));
  return { branch, owner: around[depth] ?? node };
}

function failure(call: SgNode): Asserted {
  const { branch } = placeOf(call);
  const test = branch?.field("condition");
  const isPlain = test && spanOf(call).end <= spanOf(branch?.field("consequence") ?? call).end;
  if (!isPlain) return { ...spanOf(call), claim: called };
  // The wording of the message is no part of what is asserted.
  const end = spanOf(call.field("function") ?? call).end;
  return { start: spanOf(branch ?? call).start, end, claim: () => failsIf(test.text()) };
}

/** The testing package and testify. */
export const go: Dialect = (root) => {
  const marks = callsTo(root, "^(t|tb|\\w+\\.T\\(\\))\\.Skip(f|Now)?$").map((call): Mark => {
    const { branch, owner } = placeOf(call);
    return {
      ...spanOf(call),
      kind:
        branch && placeOf(branch).branch
          ? "conditional"
          : skipWhen(branch && (branch.field("condition")?.text() ?? "")),
      over: spanOf(owner),
    };
  });
  for (const tag of root.findAll({ rule: { kind: "comment", regex: "^//(go:| *\\+)build (ignore|never|skip)" } })) {
    marks.push({ ...spanOf(tag), kind: "skip", over: spanOf(root) });
  }
  return {
    declared: ofKind(root, "function_declaration", "method_declaration").map((node) =>
      // A suite runs each method that starts so.
      declaredBy(node, (name) => (node.field("receiver") ? /^Test/ : /^(Test|Fuzz)(?![a-z]|Main$)/).test(name)),
    ),
    marks,
    asserted: [
      ...callsTo(root, FAILURE).map(failure),
      ...callsTo(root, ASSERTION).map((node) => ({ ...spanOf(node), claim: called })),
    ],
    muted: deadCode(root, "if_statement", "return_statement"),
  };
};
