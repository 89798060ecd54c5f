import type { SgNode } from "@ast-grep/napi";
import type { Language } from "../../syntax/languages.ts";
import { parse } from "../../syntax/parse.ts";

/** One version of a file. */
export interface Source {
  file: string;
  language: Language;
  text: string;
  root: SgNode;
}

/** A named function, a class, or the rest of a file. What is nested in it and has a name is a unit of its own. */
export interface Unit {
  source: Source;
  node: SgNode;
  name: string;
  /** With the names of the units around it. */
  path: string;
  /** Decorators included. */
  start: number;
  end: number;
  inner: Unit[];
  isTest: boolean;
}

const SCRIPT =
  "function_declaration generator_function_declaration method_definition function_expression arrow_function class_declaration";
const KINDS: Record<Language, string> = {
  typescript: SCRIPT,
  tsx: SCRIPT,
  javascript: SCRIPT,
  python: "function_definition class_definition",
  go: "function_declaration method_declaration",
  rust: "function_item impl_item trait_item mod_item",
};
const LONGEST_LINE = 5000;
const TEST_ATTRIBUTE = /#\[(cfg\((all\()?test\b|(\w+::)?test\b)/;

export const anyKind = (kinds: string) => ({ rule: { any: kinds.split(" ").map((kind) => ({ kind })) } });

export function sourceOf(file: string, language: Language, text: string): Source {
  return { file, language, text, root: parse(language, text) };
}

/** The file itself comes first. Tests are left out. */
export function unitsOf(source: Source): Unit[] {
  const { root, text, language } = source;
  const whole: Unit = { source, node: root, name: "", path: "", start: 0, end: text.length, inner: [], isTest: false };
  const [units, open] = [[whole], [whole]];
  for (const node of root.findAll(anyKind(KINDS[language]))) {
    const name = nameOf(node);
    if (name === undefined) continue;
    const range = node.range();
    while (open.length > 1 && (open.at(-1)?.end ?? 0) <= range.start.index) open.pop();
    const outer = open.at(-1) ?? whole;
    const start = language === "go" ? range.start.index : firstAttachment(node).range().start.index;
    const receiver =
      language === "go"
        ? (/\b(\w+)(\[.{0,300}\])?\s*(?:,\s*)?\)$/.exec(node.field("receiver")?.text() ?? "")?.[1] ?? "")
        : "";
    const isTest = outer.isTest || TEST_ATTRIBUTE.test(text.slice(start, range.start.index));
    const path = `${outer.path}/${receiver}.${name}`;
    const unit: Unit = { source, node, name, path, start, end: range.end.index, inner: [], isTest };
    outer.inner.push(unit);
    open.push(unit);
    if (!isTest) units.push(unit);
  }
  return units;
}

function nameOf(node: SgNode): string | undefined {
  const own = node.field("name");
  if (own) return own.text();
  if (node.kind() === "impl_item")
    return `${node.field("trait")?.text() ?? ""} ${node.field("type")?.text()}`.replace(/\s|,/g, "");
  const parent = node.parent();
  if (parent?.kind() === "arguments") {
    // A handler goes by its route or its event.
    const [, callee, label] =
      /^(?:[\w$]*\.)?([\w$]+)\(\s*["'`]([^"'`\n]+)["'`]\s*,/.exec(parent.parent()?.text() ?? "") ?? [];
    return label && `${callee} ${label}`;
  }
  const holder = /declarator|^pair|assignment_exp|field_definition/.test(String(parent?.kind())) ? parent : undefined;
  return holder?.text().match(/^(?:[\w$]+\.|(?:private|public|static|readonly) )*["']?([\w$#]+)/)?.[1];
}

function firstAttachment(node: SgNode): SgNode {
  let first = node;
  for (
    let one = node.prev();
    one && /^(decorator|attribute_item|export|default)$|comment$/.test(String(one.kind()));
    one = one.prev()
  ) {
    if (/^(decorator|attribute_item)$/.test(String(one.kind()))) first = one;
  }
  return first;
}

/** Whether it starts in a line of minified code. A file may hold one beside code that people write. */
export function isPacked({ source: { text }, start, name }: Unit): boolean {
  const end = text.indexOf("\n", start);
  return name !== "" && (end < 0 ? text.length : end) - text.lastIndexOf("\n", start) > LONGEST_LINE;
}

/** The text of a unit, without the units in it. */
export function ownText({ source, start, end, inner }: Unit): string {
  const starts = [start, ...inner.map((unit) => unit.end)];
  // A handler that is written in place still counts as an argument.
  const gap = (unit?: Unit): string => (unit?.name.includes(" ") ? " handler " : " ");
  return starts.map((from, at) => source.text.slice(from, inner[at]?.start ?? end) + gap(inner[at])).join("");
}

/** The nodes of some kinds in a unit, without those of the units in it. */
export function ownNodes(unit: Unit, kinds: string): SgNode[] {
  const nodes = unit.node.findAll(anyKind(kinds));
  if (unit.inner.length === 0) return nodes;
  return nodes.filter((node) => {
    const { index } = node.range().start;
    return !unit.inner.some(({ start, end }) => start <= index && index < end);
  });
}
