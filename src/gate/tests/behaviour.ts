import type { SgNode } from "@ast-grep/napi";
import type { ChangedFile } from "../../git/renames.ts";
import { type Language, languageOf } from "../../syntax/languages.ts";
import { parse } from "../../syntax/parse.ts";
import { blanked, RUST_TEST, type Span, spanOf, squashed, wordsOf } from "./code.ts";
import { ofKind } from "./dialects/dialect.ts";

/** A function, a member of a class, or another statement at the top of a file, less what has no effect when it runs. */
export interface Piece {
  name: string | undefined;
  start: number;
  tokens: string[];
  key: string;
}

const JAVASCRIPT = ["comment", "import_statement", "export_clause"];
const TYPESCRIPT = [
  ...JAVASCRIPT,
  ...["type_annotation", "type_predicate_annotation", "type_arguments", "type_parameters", "accessibility_modifier"],
  ...[
    "interface_declaration",
    "type_alias_declaration",
    "ambient_declaration",
    "function_signature",
    "method_signature",
  ],
  ...["implements_clause", "as_expression", "satisfies_expression", "non_null_expression"],
];
const INERT: Record<Language, string[]> = {
  javascript: JAVASCRIPT,
  typescript: TYPESCRIPT,
  tsx: TYPESCRIPT,
  python: ["comment", "import_statement", "import_from_statement", "future_import_statement", "type"],
  go: ["comment", "package_clause", "import_declaration", "type_declaration"],
  rust: [
    ...["line_comment", "block_comment", "use_declaration", "attribute_item", "inner_attribute_item"],
    ...["visibility_modifier", "struct_item", "enum_item", "type_item", "function_signature_item"],
  ],
};
const CONTAINER = /^(class_(declaration|definition)|abstract_class_declaration|impl_item|trait_item|mod_item)$/;
const TOKEN = /[\w$\u00c0-\uffff]+|[^\s"'`,;(){}\\]/g;
const NO_EFFECT =
  /^(from\S*|export\*.*|__all__.*|iftype_checking:|mod\w+|\w*|(const|let|var)[\w:]+=require[^.]*(\.+\/[\w./-]*)?)$/;

function inertSpan(node: SgNode, text: string): Span {
  const { start, end } = spanOf(node);
  const kind = String(node.kind());
  if (kind.endsWith("_expression")) return { start: spanOf(node.child(0) ?? node).end, end };
  const lead = kind === "type" ? /(:|->)\s*$/.exec(text.slice(Math.max(start - 8, 0), start))?.[0] : "";
  return { start: start - (lead?.length ?? 0), end };
}

function statementsIn(parent: SgNode): SgNode[] {
  let isTest = false;
  return parent.namedChildren().flatMap((outer) => {
    if (outer.kind() === "attribute_item") {
      isTest ||= RUST_TEST.test(outer.text()) || /^#\[cfg\((all\()?test\b/.test(outer.text());
      return [];
    }
    if (isTest) {
      isTest = /comment$/.test(String(outer.kind()));
      return [];
    }
    const node = outer.field("declaration") ?? outer.field("definition") ?? outer;
    const body = CONTAINER.test(String(node.kind())) && node.field("body");
    return body ? statementsIn(body) : [outer];
  });
}

function piecesOf(file: string, text: string | undefined): Piece[] {
  const language = languageOf(file);
  if (!language || text === undefined) return [];
  const root = parse(language, text);
  const docstrings =
    language === "python" ? root.findAll({ rule: { kind: "string", inside: { kind: "expression_statement" } } }) : [];
  const code = blanked(
    text,
    [...ofKind(root, ...INERT[language]), ...docstrings].map((node) => inertSpan(node, text)),
  );
  return statementsIn(root).flatMap((outer) => {
    const { start, end } = spanOf(outer);
    const own = code.slice(start, end).replace(/^export\s+(?!\*)(default\b|type\b)?/, "");
    const key = squashed(own);
    const node = outer.field("declaration") ?? outer.field("definition") ?? outer;
    const name =
      node.field("name")?.text() ?? /^(?:const |let |var |(?:module\.)?exports\.)?([\w$]+)\s*=/.exec(own)?.[1];
    return NO_EFFECT.test(key) ? [] : [{ name, start, key, tokens: own.match(TOKEN) ?? [] }];
  });
}

/** Gives, for a file of the change, the pieces that are new in more than name and place. */
export function behaviourChanges(files: ChangedFile[]): (file: ChangedFile) => Piece[] {
  const known = new Map<ChangedFile, Piece[]>();
  const earlier = (one: ChangedFile): Piece[] =>
    known.get(one) ?? known.set(one, piecesOf(one.formerly, one.before)).get(one) ?? [];
  const count = (side: "before" | "after", pattern: RegExp): number =>
    files.filter((one) => pattern.test(one[side] ?? "")).length;
  const declaration = (name: string): RegExp => {
    const word = name.replaceAll("$", "\\$");
    return new RegExp(
      `\\b(function|class|def|fn|func( \\([^()]*\\))?|const|let|mut|var|type|struct|as|for) +${word}\\b|^[ \\t]*(async )?${word}\\(.*\\{$|^[ \\t]*${word} *:?= `,
      "m",
    );
  };

  const isRenamed = (old: Piece, now: Piece): boolean => {
    if (old.tokens.length !== now.tokens.length) return false;
    const names = new Map<string, string>();
    for (const [at, from] of old.tokens.entries()) {
      const to = now.tokens[at] ?? "";
      if (from === to) continue;
      if (!/^[a-z_$]/i.test(from) || !/^[a-z_$]/i.test(to) || (names.get(from) ?? to) !== to) return false;
      names.set(from, to);
    }
    return [...names].every(([from, to]) => {
      if (old.tokens.includes(to)) return false;
      const uses = old.tokens.filter((token, at) => token === from && old.tokens[at - 1] !== ".").length;
      const isLocal =
        uses > 1 && !now.tokens.includes(from) && !/^(true|false|null|none|nil|and|or|break|continue)$/i.test(from);
      return isLocal || count("after", declaration(to)) > count("before", declaration(to));
    });
  };

  return (file) => {
    const own = earlier(file);
    const keys = new Set(own.map(({ key }) => key));
    return piecesOf(file.file, file.after).filter((piece) => {
      if (keys.has(piece.key) || own.some((old) => isRenamed(old, piece))) return false;
      const sign = piece.name ?? wordsOf(piece.tokens.join(" ")).at(-1) ?? "";
      const sources = files.filter((other) => other !== file && other.before?.includes(sign));
      return !sources.some((other) => earlier(other).some((old) => old.key === piece.key || isRenamed(old, piece)));
    });
  };
}
