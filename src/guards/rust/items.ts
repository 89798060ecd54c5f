import type { SgNode } from "@ast-grep/napi";
import { isAny, isComment } from "../slop/nodes.ts";

const TEST_ATTRIBUTE =
  /^#!?\[((\w+::)*(test|rstest|bench|test_case|\w+_test)\b|cfg\((?!not\()[^\]]*(?<!not\()\btest\b)/;

/** The attributes and comments on the items around `node`. */
export function annotationsOver(node: SgNode): string[] {
  return node
    .ancestors()
    .filter((item) => isAny(item, "function_item", "impl_item", "mod_item", "source_file"))
    .flatMap(annotationsOf);
}

function annotationsOf(item: SgNode): string[] {
  const found: string[] = [];
  for (let at = item.prev(); at && (isAny(at, "attribute_item") || isComment(at)); at = at.prev())
    found.push(at.text());
  const first = isAny(item, "source_file") ? item.child(0) : item.field("body")?.child(1);
  for (let at = first; at && (isAny(at, "inner_attribute_item") || isComment(at)); at = at.next()) {
    if (!isComment(at)) found.push(at.text());
  }
  const isTestModule = isAny(item, "mod_item") && /^tests?$/.test(item.field("name")?.text() ?? "");
  return isTestModule ? [...found, "#[cfg(test)]"] : found;
}

export const marksTest = (annotation: string): boolean => TEST_ATTRIBUTE.test(annotation);

/** Rust keeps unit tests in the file that they test. */
export const isShipped = (node: SgNode): boolean => !annotationsOver(node).some(marksTest);
