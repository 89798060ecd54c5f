import type { Range, SgNode } from "@ast-grep/napi";
import type { Dialect, Role } from "../dialects/dialect.ts";

export interface Source {
  text: string;
  dialect: Dialect;
  roles: Map<string, Role[]>;
}

/** A syntax node. Each call into the parser is slow, so all but its kind is fetched on first use and kept. */
export class Node {
  readonly native: SgNode;
  readonly source: Source;
  readonly parent: Node | undefined;
  readonly kind: string;
  readonly #roles: Role[] | undefined;
  #named: boolean | undefined;
  #range: Range | undefined;
  #all: Node[] | undefined;
  #children: Node[] | undefined;

  constructor(native: SgNode, source: Source, parent?: Node) {
    this.native = native;
    this.source = source;
    this.parent = parent;
    this.kind = String(native.kind());
    this.#roles = source.roles.get(this.kind);
  }

  get named(): boolean {
    this.#named ??= this.native.isNamed();
    return this.#named;
  }

  get start(): number {
    return (this.#range ?? this.#locate()).start.index;
  }

  get end(): number {
    return (this.#range ?? this.#locate()).end.index;
  }

  get column(): number {
    return (this.#range ?? this.#locate()).start.column;
  }

  #locate(): Range {
    this.#range = this.native.range();
    return this.#range;
  }

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  get dialect(): Dialect {
    return this.source.dialect;
  }

  /** Comments included. */
  get all(): Node[] {
    this.#all ??= this.native.children().map((child) => new Node(child, this.source, this));
    return this.#all;
  }

  get children(): Node[] {
    this.#children ??= this.all.filter((child) => !child.is("comment"));
    return this.#children;
  }

  get namedChildren(): Node[] {
    return this.children.filter((child) => child.named);
  }

  is(...roles: Role[]): boolean {
    return this.#roles?.some((role) => roles.includes(role)) === true && this.named;
  }

  field(name: string): Node | undefined {
    const id = this.native.field(name)?.id();
    return id === undefined ? undefined : this.all.find((child) => child.native.id() === id);
  }

  /** This node and those around it, innermost first. */
  lineage(): Node[] {
    const nodes: Node[] = [];
    for (let node: Node | undefined = this; node; node = node.parent) nodes.push(node);
    return nodes;
  }

  /** The sibling `step` places away, comments not counted. */
  sibling(step: number): Node | undefined {
    const siblings = this.parent?.children ?? [];
    let at = indexAt(siblings, this.start);
    while (at >= 0 && siblings[at] !== this) at--;
    return at < 0 ? undefined : siblings[at + step];
  }

  /** The token or comment that holds the character at `offset`. */
  at(offset: number): Node {
    let node: Node = this;
    while (!node.is("comment")) {
      const child: Node | undefined = node.all[indexAt(node.all, offset)];
      if (!child || child.end <= offset) break;
      node = child;
    }
    return node;
  }
}

/** The last of `nodes` that starts at or before `offset`. */
function indexAt(nodes: Node[], offset: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
