import { group } from "../syntax/shape.ts";
import type { Node } from "../syntax/tree.ts";
import type { Dialect, Rewrite, Shape } from "./dialect.ts";
import { dropped, each, inOrder, tuple, without } from "./rewrites.ts";
import { tokenTree } from "./rust-macros.ts";

/** rustfmt adds and removes the braces round a closure or a match arm that is one expression. */
const block: Rewrite = (node, parts, of) => {
  const [only, second] = node.namedChildren;
  const isSingle = only && !second && (only.children.at(-1)?.kind !== ";" || isJump(only.children[0]));
  return isSingle && isBody(node) ? of(only) : items(node, parts, of);
};

/** rustfmt sorts each run of `use` and `mod` lines, with their attributes. */
const items: Rewrite = (node, _, of) => {
  const parts: Shape[] = [];
  const run: Shape[][] = [];
  let item: Shape[] = [];
  for (const child of node.children) {
    item.push(...of(child));
    if (child.is("attribute")) continue;
    if (child.is("sortable") && !child.field("body")) run.push(item);
    else parts.push(...inOrder(run.splice(0)), ...item);
    item = [];
  }
  return [parts];
};

function isBody({ parent }: Node): boolean {
  if (parent?.kind === "match_arm" || parent?.kind === "closure_expression") return true;
  const isOnlyChild =
    parent?.kind === "expression_statement" || (parent?.kind === "block" && parent.children.length === 3);
  return isOnlyChild && isBody(parent);
}

function isJump(node: Node | undefined): boolean {
  return node?.is("exit", "break", "continue") ?? false;
}

/** A semicolon discards a value, so it counts wherever there is one. */
const statement: Rewrite = (node, parts, of) => {
  const [value] = node.children;
  const hasNoValue = isJump(value) || value?.is("loop");
  return value && hasNoValue ? of(value) : group(parts());
};

/** rustfmt merges `#[derive]` attributes, so each trait stands alone. */
const attribute: Rewrite = (node, parts) => {
  const [name, traits] = node.namedChildren[0]?.children ?? [];
  if (name?.text !== "derive" || !traits) return [parts()];
  const names = traits.children.slice(1, -1).map(({ text }) => text);
  return names
    .join("")
    .split(",")
    .filter(Boolean)
    .map((trait) => ["derive", trait]);
};

/** The paths that a `use` names, however they are nested and ordered. */
const use: Rewrite = (node, parts, of) => {
  const tree = node.field("argument");
  return tree ? [[...node.children.slice(0, -2).flatMap(of), ...pathsOf(tree, "").sort()]] : parts();
};

export function pathsOf(node: Node, prefix: string): string[] {
  if (node.kind === "use_list") return node.namedChildren.flatMap((item) => pathsOf(item, prefix));
  const list = node.kind === "scoped_use_list" && node.field("list");
  if (list) return pathsOf(list, `${prefix}${node.field("path")?.text.replace(/\s/g, "") ?? ""}::`);
  const path = node.kind === "use_as_clause" ? node.children : [node];
  return [(prefix + path.map(({ text }) => text.replace(/\s/g, "")).join(" ")).replace(/::self\b/, "")];
}

export const rust: Dialect = {
  roles: {
    comment: "line_comment block_comment",
    string: "string_literal raw_string_literal char_literal",
    parentheses: "parenthesized_expression",
    list: "source_file block declaration_list field_declaration_list enum_variant_list match_block",
    entry: "field_initializer",
    record: "field_initializer_list",
    positional: "tuple_pattern tuple_struct_pattern slice_pattern",
    attribute: "attribute_item",
    function: "function_item closure_expression async_block",
    class: "impl_item trait_item mod_item struct_item enum_item union_item",
    type: "type_item macro_definition",
    import: "use_declaration",
    sortable: "use_declaration mod_item extern_crate_declaration",
    condition: "if_expression else_clause match_expression match_arm",
    loop: "for_expression while_expression loop_expression",
    clause: "else_clause match_arm",
    case: "match_arm",
    operator: "binary_expression",
    exit: "return_expression",
    break: "break_expression",
    continue: "continue_expression",
    call: "call_expression macro_invocation",
    arguments: "arguments token_tree",
    name: "identifier type_identifier shorthand_field_identifier",
    access: "field_expression index_expression scoped_identifier scoped_type_identifier",
  },
  declares: {
    ...each("let_declaration let_condition for_expression match_arm", "pattern"),
    ...each("const_item static_item", "name"),
  },
  assigns: each("assignment_expression compound_assignment_expr", "left"),
  exits:
    "panic! todo! unimplemented! unreachable! bail! anyhow::bail! std::panic! exit process::exit std::process::exit " +
    "process::abort std::process::abort",
  asserts: "assert! assert_eq! assert_ne! ensure!",
  pure: "Some min max .min .max .len .clone Duration::from_secs Duration::from_millis",
  cases: { separator: "|", catchAll: /^(?!(?:true|false)$)[a-z_]\w*$/ },
  switches: {
    kinds: "inner_attribute_item",
    off: /^#\[(?:ignore|should_panic)\b|^#!\[cfg\((?:any\(\)|false)\)/,
    conditional: /^#!\[cfg\(|^#\[cfg_attr\(.*\bignore\b/,
  },
  selves: "self Self",
  // rustfmt does so from 80 columns, or from its `max_width` if that is less.
  lowersCommentsAt: 60,
  rewrites: {
    block,
    declaration_list: items,
    macro_definition: without(";"),
    expression_statement: statement,
    attribute_item: attribute,
    use_declaration: use,
    token_tree: tokenTree,
    empty_statement: dropped,
    visibility_modifier: without("in"),
    extern_modifier: (node) => ["extern", node.namedChildren[0]?.text ?? '"C"'],
    or_pattern: (_, parts) => group(parts().filter((part, at) => at > 0 || part !== "|")),
    ...each("tuple_expression tuple_type tuple_pattern", tuple),
  },
};
