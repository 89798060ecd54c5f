import { group } from "../syntax/shape.ts";
import type { Node } from "../syntax/tree.ts";
import type { Dialect, Rewrite } from "./dialect.ts";
import { jsxElement } from "./jsx.ts";
import { each, emptyStatement, interleave, sorted, unquoted, without } from "./rewrites.ts";

/** Prettier formats the languages inside templates with these tags. */
const STYLES = /^(css|keyframes|createGlobalStyle|styled)\b/;
const EMBEDDED = /^(gql|graphql|html|markdown|md)\b/;
const KEYED = /^(pair|pair_pattern|enum_assignment|\w+_(signature|definition))$/;

const string: Rewrite = (node) => {
  const { parent, text } = node;
  const content = text.slice(1, -1);
  if (parent?.kind === "jsx_attribute") return [`"${content.replaceAll("&quot;", '"').replaceAll("&apos;", "'")}"`];
  const isKey =
    parent?.kind === "enum_body" || (KEYED.test(parent?.kind ?? "") && !/[:=]/.test(node.sibling(-1)?.kind ?? ""));
  return [isKey ? unquoted(content) : `"${unquoted(content)}"`];
};

const template: Rewrite = (node, _, of) => {
  const tag = node.parent?.is("call") ? node.sibling(-1)?.text : undefined;
  const text = (run: string): string => {
    if (tag === undefined) return unquoted(run);
    const packed = (code: string): string => code.replace(/[\s;,]/g, "").replaceAll("'", '"');
    if (STYLES.test(tag)) return packed(run.toLowerCase().replace(/\b0\./g, "."));
    return EMBEDDED.test(tag) ? packed(run) : run;
  };
  const holes = node.children.filter(({ kind }) => kind === "template_substitution");
  return group(interleave(node, [node.start + 1, node.end - 1], holes, text, of));
};

/** Parentheses end an optional chain: `(a?.b).c` throws where `a?.b.c` does not. */
const parentheses: Rewrite = (node, parts) => {
  const isContinued = node.parent?.is("access", "call") && node.start === node.parent.start;
  return isContinued && isOptionalChain(node.namedChildren[0]) ? [["(", ...parts(), ")"]] : group(parts());
};

function isOptionalChain(node: Node | undefined): boolean {
  return !!node?.is("access", "call") && (node.children[1]?.text === "?." || isOptionalChain(node.children[0]));
}

/** Prettier regroups `a && (b && c)`, and starts a long union with its operator. */
const chain: Rewrite = (node, parts) => {
  const operator = node.children.find((child) => !child.named)?.kind ?? "";
  const isAssociative = node.kind !== "binary_expression" || ["&&", "||", "??"].includes(operator);
  if (!isAssociative) return [parts()];
  const flat = parts().flatMap((part) => (typeof part !== "string" && part[1] === operator ? part : [part]));
  return group(flat[0] === operator ? flat.slice(1) : flat);
};

/** TypeScript, TSX and JavaScript. */
export const typescript: Dialect = {
  roles: {
    comment: "comment html_comment",
    parentheses: "parenthesized_expression parenthesized_type",
    list: "program statement_block class_body interface_body enum_body switch_body switch_case switch_default",
    entry: "pair method_definition property_signature",
    record: "object",
    spread: "spread_element",
    positional: "array_pattern",
    cast: "as_expression satisfies_expression non_null_expression",
    attribute: "decorator",
    function:
      "function_declaration generator_function_declaration function_expression generator_function arrow_function " +
      "method_definition class_static_block",
    class:
      "class_declaration abstract_class_declaration class internal_module module interface_declaration enum_declaration",
    type: "type_alias_declaration",
    import: "import_statement",
    condition: "if_statement else_clause switch_statement switch_case switch_default ternary_expression",
    loop: "for_statement for_in_statement while_statement do_statement",
    try: "try_statement catch_clause finally_clause",
    wrapper: "with_statement",
    switch: "switch_statement",
    clause: "else_clause catch_clause finally_clause switch_case switch_default",
    case: "switch_case switch_default",
    handler: "catch_clause",
    postfix: "do_statement",
    operator: "binary_expression",
    exit: "return_statement",
    throw: "throw_statement",
    break: "break_statement",
    continue: "continue_statement",
    call: "call_expression new_expression",
    arguments: "arguments",
    name: "identifier type_identifier shorthand_property_identifier shorthand_property_identifier_pattern",
    access: "member_expression subscript_expression",
  },
  headers: each("switch_case switch_default", ":"),
  declares: {
    ...each("variable_declarator public_field_definition", "name"),
    field_definition: "property",
    for_in_statement: "left",
    catch_clause: "parameter",
  },
  assigns: { ...each("assignment_expression augmented_assignment_expression", "left"), update_expression: "argument" },
  exits: "process.exit process.abort Deno.exit",
  pure: "Math.min Math.max Math.abs Math.round Math.floor Math.ceil Number Boolean String BigInt Object.freeze .includes",
  constructors: "constructor",
  cases: { separator: "," },
  selves: "this",
  optionalSemicolons: true,
  rewrites: {
    string,
    template_string: template,
    parenthesized_expression: parentheses,
    // The empty token tells `() => ({ a })` from `() => { a }`.
    object: (_, parts) => [["", ...parts()]],
    jsx_element: jsxElement,
    empty_statement: emptyStatement,
    number: ({ text }) => [text.endsWith("n") ? text.toLowerCase() : String(Number(text.replaceAll("_", "")))],
    regex: (node) => [`/${node.field("pattern")?.text}/${[...(node.field("flags")?.text ?? "")].sort().join("")}`],
    arrow_function: (node, parts) => {
      const bare = node.field("parameter")?.text;
      return [bare ? parts().map((part, at, all) => (all[at + 1] === "=>" ? ["(", part, ")"] : part)) : parts()];
    },
    // Prettier writes `import a, {} from` as `import a from`.
    import_clause: (node, parts, of) => {
      const [first, names] = node.namedChildren;
      return first && names?.namedChildren.length === 0 ? of(first) : group(parts());
    },
    new_expression: (node, parts) => [node.field("arguments") ? parts() : [...parts(), ["(", ")"]]],
    ...each("named_imports export_clause", ((node, parts, of) => [
      ["{", ...sorted(node, parts, of), "}"],
    ]) satisfies Rewrite),
    ...each("binary_expression union_type intersection_type", chain),
    ...each("object_type interface_body class_body", without(",")),
  },
};
