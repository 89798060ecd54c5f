import type { Nodes } from "mdast";
import { UserError } from "../../core/errors.ts";
import { oneLine } from "../../core/text.ts";

export const startOf = (node: Nodes): number => node.position?.start.offset ?? 0;
export const endOf = (node: Nodes): number => node.position?.end.offset ?? 0;
export const lineOf = (node: Nodes): number => node.position?.start.line ?? 1;
export const sourceOf = (node: Nodes, text: string): string => text.slice(startOf(node), endOf(node));

export const withoutComments = (text: string): string => text.replace(/<!--(?:(?!<!--).)*?-->/gs, "").trim();

/** A heading as it reads, without its markup. */
export function wordingOf(node: Nodes): string {
  if ("children" in node) return node.children.map(wordingOf).join("");
  return "value" in node && node.type !== "html" ? node.value : "";
}

/** Whether a code fence or a comment has no end, and so swallows whatever is written after it. */
export function isUnclosed(node: Nodes, text: string): boolean {
  const source = sourceOf(node, text).trimEnd();
  if (node.type === "html") return /^\s*<!--/.test(source) && !source.includes("-->");
  const fence = node.type === "code" ? /^(?:`{3,}|~{3,})/.exec(source)?.[0] : undefined;
  return fence !== undefined && !new RegExp(`[\\r\\n] {0,3}${fence}+$`).test(source);
}

/** A mistake at a line of a plan whose name the caller knows. */
export class Flaw extends UserError {
  readonly line: number;

  constructor(line: number, cause: string) {
    super(oneLine(cause, 400));
    this.line = line;
  }
}
