import type { SgNode } from "@ast-grep/napi";

const STATEMENT_LISTS = ["program", "statement_block", "switch_case", "switch_default"];
/** A line that starts so continues the one above, unless a semicolon parts them. */
const CONTINUES = /^[([`+\-/*<]/;

/** `text` without the `debugger` statement `node`. Comments stay, and so does what the code around it means. */
export function withoutStatement(text: string, node: SgNode): string {
  const start = node.range().start.index;
  // A semicolon on a later line, as in `;[1].map(…)`, is there for what follows it.
  const end = start + (/^debugger(?:[ \t]*;)?/.exec(node.text())?.[0].length ?? 0);
  const [above, below] = [text.slice(0, start), text.slice(end)];
  const filler = fillerFor(node);
  if (filler) return above + filler + below;

  const indent = start - above.trimEnd().length;
  const [gap = "", lineEnd] = /^[ \t]*(\r\n?|\n|$)?/.exec(below) ?? [];
  if (lineEnd === undefined && gap.length < below.length) return above + below.slice(gap.length);
  const kept = above.slice(0, start - indent) + above.slice(start - indent).replace(/(?<![ \t])[ \t]+$/, "");
  const hasOwnLine = kept === "" || /[\r\n]$/.test(kept);
  return kept + (hasOwnLine ? "" : (lineEnd ?? "")) + below.slice(gap.length);
}

/** What has to stand in the statement's place, if anything. */
function fillerFor(node: SgNode): string | undefined {
  const parent = node.parent();
  // As in `if (x) debugger;`, where the next statement would become the body.
  if (!parent || !STATEMENT_LISTS.includes(String(parent.kind()))) return "{}";
  const code = parent.children().filter((child) => child.isNamed() && !/comment|hash_bang/.test(String(child.kind())));
  const at = code.findIndex((child) => child.id() === node.id());
  const [previous, next] = [code[at - 1], code[at + 1]];
  if (!next) return undefined;
  // A "use strict" that had no effect must not become the first statement.
  if (isBareString(next) && code.slice(0, at).every(isBareString)) return "{}";
  const keepsSemicolon = node.text().endsWith(";") && !/^debugger[ \t]*;$/.test(node.text());
  return previous && !previous.text().endsWith(";") && CONTINUES.test(next.text()) && !keepsSemicolon ? ";" : undefined;
}

const isBareString = (node: SgNode): boolean =>
  node.kind() === "expression_statement" && node.child(0)?.kind() === "string";
