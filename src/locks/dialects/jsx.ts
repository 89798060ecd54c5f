import type { Node } from "../syntax/tree.ts";
import type { Rewrite, Shape } from "./dialect.ts";

const SPACE = /^\{\s*(["']) \1\s*\}$/;

/** An element as it renders: line breaks beside a tag vanish, and `{" "}` is a space. */
export const jsxElement: Rewrite = (node, _, of) => {
  const parts: Shape[] = [];
  let text = "";
  let end = node.start;
  for (const child of node.children.filter((child) => !isText(child))) {
    text += rendered(node.source.text.slice(end, child.start));
    end = child.end;
    if (SPACE.test(child.text)) text += " ";
    else if (child.kind !== "jsx_expression" || child.namedChildren.length > 0) {
      if (text) parts.push(`"${text.replace(/ +/g, " ")}"`);
      parts.push(...of(child));
      text = "";
    }
  }
  return [parts];
};

function isText({ kind }: Node): boolean {
  return kind === "jsx_text" || kind === "html_character_reference";
}

function rendered(text: string): string {
  const lines = text.split("\n");
  return lines
    .map((line, at) => (at > 0 ? line.trimStart() : line))
    .map((line, at) => (at < lines.length - 1 ? line.trimEnd() : line))
    .filter(Boolean)
    .join(" ");
}
