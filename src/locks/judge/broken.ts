import { COPY_LIMIT } from "../../core/limits.ts";
import type { Reading, Site } from "../syntax/site.ts";
import { endOf } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { changes } from "./place.ts";

/** A token that the parser had to make up has no text. */
const FAULTS = { rule: { any: [{ kind: "ERROR" }, { regex: "^$" }] } };

/** Whether a change adds syntax errors. Only the top-level items that it touched are searched. */
export function addsErrors(before: Node | undefined, after: Node): boolean {
  if (after.kind === "ERROR" && before?.kind !== "ERROR") return true;
  const { gone, added } = changes(before?.children ?? [], after.children);
  const count = errorsIn(added);
  return count > 0 && count > errorsIn(gone);
}

export function errorsIn(nodes: Node[]): number {
  const faults = nodes.flatMap(({ native }) => native.findAll(FAULTS));
  // An empty string has an empty content.
  return faults.filter((fault) => !/content|_body$/.test(String(fault.kind()))).length;
}

/** Finds locked lines in a file that does not parse, whatever their white space. Each place serves one lock. */
export function textFinder(after: Pick<Reading, "code" | "root">): (lines: string) => boolean {
  if (after.code.length > COPY_LIMIT) return (lines) => after.code.includes(lines);
  const lineStarts = new Map<number, number>();
  let packed = "";
  for (const { 0: line, index } of after.code.matchAll(/\S.*/g)) {
    lineStarts.set(packed.length, index);
    packed += pack(line);
  }
  const taken = new Set<string>();
  return (lines) => {
    const wanted = pack(lines);
    for (let at = packed.indexOf(wanted); at >= 0; at = packed.indexOf(wanted, at + 1)) {
      const [start, end] = [lineStarts.get(at), at + wanted.length];
      const isWhole = start !== undefined && (end === packed.length || lineStarts.has(end));
      if (!isWhole || taken.has(`${at} ${end}`) || isQuoted(after.root, start)) continue;
      taken.add(`${at} ${end}`);
      return true;
    }
    return false;
  };
}

/** The whole lines that a lock covers. A prompt lock ends where its body starts. */
export function linesOf({ span, body }: Site, { code }: Reading): string {
  const last = body ? (body.sibling(-1)?.end ?? body.start) : span.end;
  const end = code.indexOf("\n", last);
  return code.slice(code.lastIndexOf("\n", span.start) + 1, end < 0 ? undefined : end);
}

/** What follows nodes on their last line. The parser sets a half-written addition there apart from them. */
export function tailOf(nodes: Node[]): string {
  const last = nodes.at(-1);
  if (!last) return "";
  const { text } = last.source;
  const end = text.indexOf("\n", endOf(last));
  return pack(text.slice(endOf(last), end < 0 ? undefined : end)).replace(/^[,;]/, "");
}

function pack(text: string): string {
  return text.replace(/\s/g, "");
}

/** In a comment or a complete string that starts further up. */
function isQuoted(root: Node | undefined, offset: number): boolean {
  const holds = (node: Node): boolean =>
    node.start < offset &&
    (node.is("comment", "string") || /^(template_)?string$/.test(node.kind)) &&
    errorsIn([node]) === 0;
  return root?.at(offset).lineage().some(holds) ?? false;
}
