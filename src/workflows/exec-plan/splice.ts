import type { List, RootContent } from "mdast";
import { endOf, sourceOf } from "./markdown.ts";
import type { Field, Plan } from "./parse.ts";
import type { Section } from "./sections.ts";

// Each function gives the plan's text with one piece added or replaced, and every other character as it was.

export function replaced({ text }: Plan, { offset, value }: Field, by: string): string {
  return text.slice(0, offset) + by + text.slice(offset + value.length);
}

/** `addition` starts with the line breaks that part it from `node`. */
function insertedAfter({ text }: Plan, node: RootContent, addition: string): string {
  const end = text.slice(0, endOf(node)).trimEnd().length;
  const at = end + text.slice(end).search(/[\r\n]|$/);
  const lineEnd = /\r\n?|\n/.exec(text.slice(at))?.[0] ?? /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  // A line right below would be read as part of the addition.
  const gap = /^(?:\r\n?|\n)[ \t]*\S/.test(text.slice(at)) ? "\n" : "";
  return text.slice(0, at) + (addition + gap).replaceAll("\n", lineEnd) + text.slice(at);
}

export const withBlockAfter = (plan: Plan, node: RootContent, block: string): string =>
  insertedAfter(plan, node, `\n\n${block}`);

export const lastOf = ({ heading, body }: Section): RootContent => body.at(-1) ?? heading;

/** Continues `node` if it is a list, and else starts one below it. */
export function withItemAfter(plan: Plan, node: RootContent, item: string): string {
  const marker = node.type === "list" ? nextMarker(node, plan.text) : "- ";
  const lines = marker + item.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`);
  return node.type === "list" ? insertedAfter(plan, node, `\n${lines}`) : withBlockAfter(plan, node, lines);
}

function nextMarker(list: List, text: string): string {
  const last = list.children.at(-1) ?? list;
  const marker = /^(?:[-*+]|\d+[.)])/.exec(sourceOf(last, text).trimStart())?.[0] ?? "-";
  const indent = " ".repeat((last.position?.start.column ?? 1) - 1);
  return `${indent}${marker.replace(/\d+/, (number) => String(Number(number) + 1))} `;
}
