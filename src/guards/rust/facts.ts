import type { Rule, SgNode } from "@ast-grep/napi";
import { placeOf } from "../../syntax/nodes.ts";
import type { Extractor } from "../extension.ts";
import { closest, isAny, remarksOn } from "../slop/nodes.ts";
import { isShipped } from "./items.ts";
import { receiverOf } from "./receiver.ts";

/** What a file does that only the rest of the project can judge. */
export interface Mention {
  kind: "discard" | "default" | "loader" | "load" | "store" | "database" | "variable";
  name: string;
  line: number;
  column: number;
}

interface Facts {
  /** The names of functions that return a `Result`, and of the rest. */
  fallible: string[];
  others: string[];
  mentions: Mention[];
}

const LOADER = /^(load\w*|from_(file|env|path))$/;
const SETTINGS = /(Config|Settings)$/;

/** Each rule joins the one pass only when the text shows a sign of it. */
const SEARCHES: [sign: RegExp, rule: Rule][] = [
  [/let _ =/, { kind: "let_declaration", has: { field: "pattern", regex: "^_$" } }],
  [/\.ok\(\);/, { kind: "expression_statement", regex: "\\.ok\\(\\);$" }],
  [/(Config|Settings)::/, { kind: "scoped_identifier", regex: "(Config|Settings)::[a-z_]+$" }],
  [/\bstatic \w+:.{0,60}(Mutex|RwLock)</, { kind: "static_item" }],
  [/\.(db|sqlite3?)"|"[A-Z_]{0,40}(DB|DATABASE)/, { kind: "string_literal" }],
];

export const rustFacts: Extractor<Facts> = {
  name: "rust",
  languages: ["rust"],
  extract({ root, text }) {
    const rules = SEARCHES.filter(([sign]) => sign.test(text)).map(([, rule]) => rule);
    const [fallible, others] = [new Set<string>(), new Set<string>()];
    const mentions: Mention[] = [];
    for (const node of root.findAll({ rule: { any: [{ kind: "function_item" }, ...rules] } })) {
      const name = isAny(node, "function_item") ? node.field("name")?.text() : undefined;
      if (name) (/^(\w+::)*Result\b/.test(node.field("return_type")?.text() ?? "") ? fallible : others).add(name);
      const mention = name ? loaderIn(node, name) : mentionIn(node, text);
      if (mention && isShipped(node)) mentions.push({ ...mention, ...placeOf(node) });
    }
    return { fallible: [...fallible], others: [...others], mentions };
  },
  terms: ({ fallible, others, mentions }) => [
    ...fallible,
    ...others,
    ...mentions.map(({ kind, name }) => `${kind}:${name}`),
  ],
  signOf: (term) => (/^\w+$/.test(term) ? new RegExp(`\\bfn\\s+${term}\\b`) : /^/),
};

type Found = Pick<Mention, "kind" | "name"> | undefined;

const typeAround = (node: SgNode): string => closest(node, "impl_item")?.field("type")?.text() ?? "";

function loaderIn(node: SgNode, name: string): Found {
  const type = LOADER.test(name) && !node.field("parameters")?.text().includes("self") ? typeAround(node) : "";
  return SETTINGS.test(type) ? { kind: "loader", name: type } : undefined;
}

function mentionIn(node: SgNode, text: string): Found {
  if (isAny(node, "let_declaration", "expression_statement")) return discardIn(node, text);
  if (isAny(node, "scoped_identifier")) {
    const [method = "", type = ""] = node.text().split("::").reverse();
    if (LOADER.test(method)) return { kind: "load", name: type };
    // A type builds on its own defaults, and so does `..Config::default()`.
    const isBase = typeAround(node) === type || closest(node, "base_field_initializer");
    return method === "default" && !isBase ? { kind: "default", name: type } : undefined;
  }
  if (isAny(node, "static_item")) {
    const type = node.field("type")?.text().replace(/\s/g, "") ?? "";
    const item = /(?:Mutex|RwLock)<(?:Vec|VecDeque|\w{0,8}(?:Map|Set))<(?:[^,<>]+,)?([A-Z]\w+)>/.exec(type)?.[1];
    return item && !/^(String|PathBuf)$/.test(item) ? { kind: "store", name: item } : undefined;
  }
  const literal = node.text().slice(1, -1);
  const base = literal.split(/[/:]/).at(-1) ?? "";
  if (/^[\w-]+\.(db|sqlite3?)$/.test(base)) return { kind: "database", name: base };
  const isRead = /\b(var|var_os)$/.test(node.parent()?.prev()?.text() ?? "");
  return isRead && /(^|_)(DB|DATABASE)(_(URL|PATH|FILE))?$/.test(literal)
    ? { kind: "variable", name: literal }
    : undefined;
}

function discardIn(statement: SgNode, text: string): Found {
  const value = statement.field("value") ?? statement.child(0)?.field("function")?.field("value");
  const call = value && receiverOf(value);
  if (call?.args === undefined || !/^[\w.:]+$/.test(call.path)) return undefined;
  // Running a closure, or writing into a buffer, is not the kind of work that fails.
  if (/^\((&mut |move |\||(\w+::)*AssertUnwindSafe)/.test(call.args)) return undefined;
  // A destructor has nobody to report to.
  if (closest(statement, "function_item")?.field("name")?.text() === "drop") return undefined;
  const excuse = /ignor|best.effort|\berr|fail|never|cannot|can't|n't (care|matter)|\bfine\b|\bok(ay)?\b/i;
  return excuse.test(remarksOn(statement, text)) ? undefined : { kind: "discard", name: call.path };
}
