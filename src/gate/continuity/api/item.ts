import type { SgNode } from "@ast-grep/napi";

export interface Parameter {
  name: string;
  type?: string | undefined;
  isOptional?: boolean;
  /** How a caller passes it. Only Python has `either`, `keyword` and `keywords`. */
  by: "position" | "either" | "keyword" | "rest" | "keywords";
}

/** One thing that a file offers to others, in no language's terms. Each overload is an item of its own. */
export interface Item {
  name: string;
  /** The type that it is a member of. */
  owner?: string | undefined;
  /** `forward` is a name that is passed on from another module. */
  kind: "function" | "type" | "alias" | "value" | "variant" | "forward";
  line: number;
  /** The declaration without its body. */
  text: string;
  node: SgNode;
  parameters?: Parameter[] | undefined;
  /** What a function returns, a value holds or an alias stands for. */
  type?: string | undefined;
  /** Type parameters as written, the owner's first. */
  generics?: string[];
  /** What a type inherits members from. */
  bases?: string[];
  /** Whether code that implements, builds or matches the owner has to name it. */
  isDemanded?: boolean;
  isOptional?: boolean;
}

export const keyOf = ({ owner, name }: Item): string => (owner ? `${owner}.${name}` : name);

export const textAt = (node: SgNode | null | undefined, field: string): string | undefined =>
  node?.field(field)?.text();

export const childOf = (node: SgNode | null | undefined, kind: string): SgNode | undefined =>
  node?.children().find((child) => child.kind() === kind);

export function itemAt(node: SgNode, name: string, kind: Item["kind"], rest: Partial<Item> = {}): Item {
  const { start } = node.range();
  const end = (node.field("body") ?? node.field("value")?.field("body"))?.range().start.index;
  const text = node.text().slice(0, end === undefined ? end : end - start.index);
  return { name, kind, line: start.line + 1, text: text.trim(), node, ...rest };
}
