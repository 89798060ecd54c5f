import type { Node } from "../syntax/tree.ts";

/** What a kind of node does, whatever its grammar calls it. */
export type Role =
  | "comment"
  | "string" // A literal whose white space counts.
  | "parentheses" // Only groups its content.
  | "list" // Holds statements or members.
  | "entry" // A keyed element of a literal.
  | "record" // A literal that holds entries.
  | "spread" // Copies entries into a record, over those before it.
  | "positional" // A pattern that takes a value apart by position.
  | "cast" // Gives its first child a type, and leaves its value alone.
  | "step" // An item of a sequence, known by its first key. Its order counts, as that of calls does.
  | "attribute" // A decorator, an annotation or an attribute.
  | "trailer" // A sibling that belongs to the statement before it.
  | "function"
  | "class" // Also a module, a namespace or an `impl`.
  | "type" // Any other definition.
  | "import"
  | "sortable" // A formatter may sort a run of these.
  | "condition"
  | "loop"
  | "try"
  | "wrapper" // Any other construct that decides how its body runs.
  | "switch" // What `break` leaves, besides a loop.
  | "clause" // A further arm of its parent.
  | "case" // An arm that is independent of its siblings.
  | "handler"
  | "postfix" // Its condition follows its body.
  | "operator" // Its right side may never run.
  | "exit"
  | "throw"
  | "break"
  | "continue"
  | "call"
  | "arguments"
  | "name"
  | "access"; // A member or an element of something.

/** A node with formatting taken out: its tokens, nested as its syntax is. */
export type Shape = string | Shape[];

/** Gives the parts that stand for a node. `parts` is the usual reading, and `of` reads any other node. */
export type Rewrite = (node: Node, parts: () => Shape[], of: (node: Node) => Shape[]) => Shape[];

/** All that locks know of one language. Strings are lists, with spaces between the items. */
export interface Dialect {
  roles: Partial<Record<Role, string>>;
  /** Lists that have a header of their own, and the token that ends it. */
  headers?: Record<string, string>;
  /** Kinds that introduce names, and the field that holds them. */
  declares?: Record<string, string>;
  /** Kinds that write to names, and the field that holds them. */
  assigns?: Record<string, string>;
  /** Calls that never return. */
  exits?: string;
  /** Calls and statements that exit unless their argument holds. */
  asserts?: string;
  /** Calls whose result depends on their arguments alone. A method is listed with a dot first. */
  pure?: string;
  /** The kinds or names of the methods that set an object up. */
  constructors?: string;
  /** What stands between the patterns of a `case`, and the pattern that matches everything. */
  cases?: { separator: string; catchAll?: RegExp };
  /** What stops the code beside it from running, for certain or at times. Attributes are tested, and `kinds`. */
  switches?: { kinds?: string; off: RegExp; conditional: RegExp };
  /** What a method calls its own object. */
  selves?: string;
  /** A method names the members of its class with no prefix. */
  bareMembers?: boolean;
  /** Functions may share a name. */
  overloads?: boolean;
  /** Indentation decides what belongs to a block. */
  indented?: boolean;
  optionalSemicolons?: boolean;
  /** The width from which a formatter moves a comment that ends the last line of a block to the line below. */
  lowersCommentsAt?: number;
  /** What formatters change, by kind. */
  rewrites?: Record<string, Rewrite>;
}

/** Whether `item` is in one of a dialect's lists. */
export function listed(list: string | undefined, item: string): boolean {
  return list?.split(" ").includes(item) ?? false;
}
