import type { Node } from "../syntax/tree.ts";
import type { Rewrite } from "./dialect.ts";

/** The grammar leaves a macro's arguments as tokens, but rustfmt formats them as code where it can. */
export const tokenTree: Rewrite = (node) => [tokensOf(node)];

function tokensOf(node: Node): string[] {
  if (node.kind !== "token_tree") {
    // White space decides whether `&&` or `>>` is one token.
    return node.named || /\w/.test(node.text) ? [node.text] : [...node.text];
  }
  const children = node.children.filter((child) => !isOptionalComma(child, node));
  const content = children.slice(1, -1).flatMap(tokensOf);
  if (hasOptionalBraces(node)) return content;
  // rustfmt may change the brackets of a macro: `vec!(…)` becomes `vec![…]`.
  const isMacro = node.sibling(-1)?.kind === "!";
  return isMacro ? ["(", ...content, ")"] : [node.text.charAt(0), ...content, node.text.slice(-1)];
}

function isOptionalComma(token: Node, tree: Node): boolean {
  if (token.kind !== ",") return false;
  if (token.sibling(1)?.text.startsWith("{") && tree.children.some(({ text }) => text === "where")) return true;
  if (token.sibling(2)) return tree.children[0]?.kind === "{" && tree.children.some(({ kind }) => kind === "=>");
  const before = tree.sibling(-1);
  const isCall = before !== undefined && (before.named || before.kind === "!" || before.kind === ">");
  const isLoneTuple = tree.text.startsWith("(") && !isCall && tree.children.find(({ kind }) => kind === ",") === token;
  return !isLoneTuple;
}

/** Round one expression that is the body of a closure or a match arm. */
function hasOptionalBraces(tree: Node): boolean {
  const isBody = ["|", "||", "=>"].includes(tree.sibling(-1)?.kind ?? "");
  return isBody && tree.text.startsWith("{") && tree.children.every(({ kind }) => kind !== ";");
}
