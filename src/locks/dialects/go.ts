import { group } from "../syntax/shape.ts";
import type { Dialect, Rewrite } from "./dialect.ts";
import { dropped, each, lowerCased, sorted } from "./rewrites.ts";

const CASES = "expression_case type_case communication_case default_case";
const SWITCHES = "expression_switch_statement type_switch_statement select_statement";

/** gofmt takes the parentheses from a lone unnamed result. */
const parameters: Rewrite = (node, parts, of) => {
  const [first, second] = node.namedChildren;
  const isBare = node.parent?.field("result") === node && !second && !first?.field("name");
  return isBare ? node.namedChildren.flatMap(of) : [parts()];
};

/** gofmt writes `for ; ok; {` as `for ok {`. */
const forClause: Rewrite = (node, parts, of) =>
  node.field("initializer") || node.field("update") ? group(parts()) : node.namedChildren.flatMap(of);

export const go: Dialect = {
  roles: {
    comment: "comment",
    string: "interpreted_string_literal raw_string_literal rune_literal",
    parentheses: "parenthesized_expression parenthesized_type",
    list: "source_file block statement_list field_declaration_list import_spec_list var_spec_list",
    entry: "keyed_element const_spec method_elem",
    record: "literal_value",
    positional: "expression_list",
    function: "function_declaration method_declaration func_literal",
    class: "type_spec",
    type: "type_alias",
    import: "import_declaration",
    sortable: "import_spec",
    condition: `if_statement ${SWITCHES} ${CASES}`,
    loop: "for_statement",
    wrapper: "defer_statement go_statement",
    switch: SWITCHES,
    clause: CASES,
    case: CASES,
    operator: "binary_expression",
    exit: "return_statement goto_statement",
    break: "break_statement",
    continue: "continue_statement",
    call: "call_expression send_statement",
    arguments: "argument_list",
    name: "identifier type_identifier package_identifier",
    access: "selector_expression index_expression",
  },
  declares: { ...each("short_var_declaration range_clause", "left"), ...each("var_spec const_spec", "name") },
  assigns: { assignment_statement: "left", ...each("inc_statement dec_statement", "") },
  exits:
    "t.Skip t.Skipf t.SkipNow panic os.Exit runtime.Goexit syscall.Exit log.Fatal log.Fatalf log.Fatalln log.Panic log.Panicf log.Panicln",
  pure: "min max len int int32 int64 uint uint32 uint64 float64 time.Duration",
  cases: { separator: "," },
  switches: { kinds: "comment", off: /^\/\/(?:go:| \+)build ignore\b/, conditional: /^\/\/go:build / },
  optionalSemicolons: true,
  rewrites: {
    parameter_list: parameters,
    for_clause: forClause,
    import_spec_list: sorted,
    empty_statement: dropped,
    ...each("int_literal float_literal imaginary_literal", lowerCased),
  },
};
