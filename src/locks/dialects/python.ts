import { group } from "../syntax/shape.ts";
import type { Dialect, Rewrite } from "./dialect.ts";
import { dropped, each, interleave, lowerCased, sorted, squeeze, tuple, unquoted } from "./rewrites.ts";

const string: Rewrite = (node, _, of) => {
  const [open, close] = [node.children[0], node.children.at(-1)];
  if (!open || !close) return [node.text];
  const letters = open.text.replace(/["']/g, "");
  const prefix = [...letters.toLowerCase().replace("u", "")].sort().join("");
  const statement = node.lineage().find((outer) => outer !== node && !outer.is("parentheses"));
  const isDocstring = statement?.kind === "expression_statement";
  const text = (run: string): string => {
    const content = prefix.includes("r") ? run : unquoted(run);
    return isDocstring ? squeeze(content) : content;
  };
  const holes = node.children.filter(({ kind }) => kind === "interpolation");
  const content = interleave(node, [open.end, node.end - (open.text.length - letters.length)], holes, text, of);
  return group(prefix ? [prefix, ...content] : content);
};

/** `x[1,]` looks up a tuple. */
const subscript: Rewrite = (node, parts) => {
  const commas = node.children.filter(({ kind }) => kind === ",");
  return [commas.length === 1 && commas[0] === node.children.at(-2) ? [...parts(), ","] : parts()];
};

/** Black adds and removes parentheses round these lists, which the grammar may then read as a tuple. */
const bareList: Rewrite = (node, _, of) => {
  const [only, second] = node.namedChildren;
  const inner = only?.kind === "with_item" ? only.namedChildren[0] : only;
  const isWrapped = !second && (inner?.kind === "tuple" || inner?.kind === "expression_list");
  return [[node.kind === "delete_statement" ? "del" : "", ...(isWrapped ? inner : node).namedChildren.flatMap(of)]];
};

export const python: Dialect = {
  roles: {
    comment: "comment",
    parentheses: "parenthesized_expression parenthesized_list_splat",
    list: "module block",
    entry: "pair",
    record: "dictionary",
    spread: "dictionary_splat",
    positional: "pattern_list tuple_pattern list_pattern",
    attribute: "decorator",
    function: "function_definition lambda",
    class: "class_definition",
    import: "import_statement import_from_statement",
    condition: "if_statement elif_clause else_clause match_statement case_clause conditional_expression",
    loop: "for_statement while_statement list_comprehension set_comprehension dictionary_comprehension generator_expression",
    try: "try_statement except_clause finally_clause",
    wrapper: "with_statement",
    clause: "elif_clause else_clause except_clause finally_clause case_clause",
    case: "case_clause",
    handler: "except_clause",
    postfix:
      "conditional_expression list_comprehension set_comprehension dictionary_comprehension generator_expression",
    operator: "boolean_operator",
    exit: "return_statement",
    throw: "raise_statement",
    break: "break_statement",
    continue: "continue_statement",
    call: "call",
    arguments: "argument_list",
    name: "identifier",
    access: "attribute subscript",
  },
  declares: { for_in_clause: "left" },
  assigns: {
    ...each("assignment augmented_assignment for_statement", "left"),
    ...each("as_pattern_target delete_statement", ""),
    named_expression: "name",
  },
  exits: "sys.exit exit quit os._exit os.abort pytest.skip pytest.xfail self.skipTest",
  asserts: "assert_statement",
  pure: "min max abs round sum len int float bool str any all set frozenset tuple list dict Decimal timedelta .get",
  constructors: "__init__ __post_init__",
  cases: { separator: "|", catchAll: /^(?!(?:None|True|False)$)[A-Za-z_]\w*$/ },
  switches: {
    kinds: "expression_statement",
    off: /^(?:@|pytestmark = \[?)(?:\w+\.)*(?:skip|xfail|expectedFailure)\b/,
    conditional: /^(?:@|pytestmark = \[?)(?:\w+\.)*skip(?:if|If|Unless)\b/,
  },
  selves: "self cls",
  indented: true,
  optionalSemicolons: true,
  rewrites: {
    string,
    subscript,
    integer: lowerCased,
    float: ({ text }) => [`${Number.parseFloat(text.replaceAll("_", ""))}${/j$/i.test(text) ? "j" : "f"}`],
    line_continuation: dropped,
    ...each("tuple tuple_pattern expression_list pattern_list", tuple),
    ...each("with_clause delete_statement", bareList),
    ...each("import_from_statement future_import_statement", ((node, parts, of) => [
      [...parts().slice(0, 2), "import", ...sorted(node, parts, of)],
    ]) satisfies Rewrite),
    argument_list: (node, parts) => (node.parent?.is("class") && node.namedChildren.length === 0 ? [] : [parts()]),
  },
};
