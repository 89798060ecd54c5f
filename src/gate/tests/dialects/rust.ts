import type { SgNode } from "@ast-grep/napi";
import { called } from "../claim.ts";
import { RUST_TEST, spanOf } from "../code.ts";
import { callsTo, type Declared, type Dialect, deadCode, declaredBy, type Mark, ofKind } from "./dialect.ts";

function attributesOf(item: SgNode): SgNode[] {
  const attributes: SgNode[] = [];
  for (let node = item.prev(); node && /^attribute_item$|comment$/.test(String(node.kind())); node = node.prev()) {
    if (node.kind() === "attribute_item") attributes.unshift(node);
  }
  return attributes;
}

function kindOf(attribute: string): Mark["kind"] | undefined {
  if (/^#\[(ignore\b|cfg\((all\(test, *)?(any\(\)|false)\))/i.test(attribute)) return "skip";
  return /^#\[cfg_attr\([\s\S]*,\s*ignore\b/.test(attribute) ? "conditional" : undefined;
}

/** `#[test]` and its kin, in `tests/` or beside the code. */
export const rust: Dialect = (root) => {
  const declared: Declared[] = [];
  const marks: Mark[] = [];
  for (const item of ofKind(root, "function_item", "mod_item")) {
    const attributes = attributesOf(item);
    for (const node of attributes) {
      const kind = kindOf(node.text());
      if (kind) marks.push({ ...spanOf(node), kind, over: spanOf(item) });
    }
    const isTest = attributes.some((node) => RUST_TEST.test(node.text()));
    if (item.kind() === "function_item")
      declared.push(declaredBy(item, () => isTest, spanOf(attributes[0] ?? item).start));
  }
  const asserted = [
    ...callsTo(root, "(^|::|_)assert\\w*$", "macro_invocation", "macro"),
    ...callsTo(root, "^(\\w+::)*(assert|check|verify)\\w*$"),
  ].map((node) => ({ ...spanOf(node), claim: called }));
  return { declared, marks, asserted, muted: deadCode(root, "if_expression", "expression_statement") };
};
