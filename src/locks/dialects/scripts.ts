import type { Dialect, Rewrite } from "./dialect.ts";
import { dedent, each, without } from "./rewrites.ts";

/** Either quote gives the same string, unless it holds something that only double quotes expand. */
function quoted(expands: RegExp): Rewrite {
  return ({ text }) => [/^["']/.test(text) && !expands.test(text) ? `"${text.slice(1, -1)}"` : text];
}

const MODIFIERS = "if_modifier unless_modifier while_modifier until_modifier rescue_modifier";

export const ruby: Dialect = {
  roles: {
    comment: "comment",
    string: "string regex subshell heredoc_body delimited_symbol",
    parentheses: "parenthesized_statements",
    list: "program body_statement block_body then else do begin ensure",
    entry: "pair",
    record: "hash",
    spread: "hash_splat_argument",
    positional: "left_assignment_list destructured_left_assignment",
    trailer: "heredoc_body",
    function: "method singleton_method lambda",
    class: "class module singleton_class",
    condition: `if unless elsif else case when case_match in_clause conditional ${MODIFIERS}`,
    // A block is no function: `return` in it leaves the method.
    loop: "while until for block do_block",
    try: "begin rescue ensure",
    clause: "elsif else when in_clause rescue ensure",
    case: "when in_clause",
    handler: "rescue",
    postfix: MODIFIERS,
    operator: "binary",
    exit: "return",
    break: "break",
    continue: "next redo",
    call: "call",
    arguments: "argument_list",
    name: "identifier constant instance_variable class_variable global_variable",
    access: "element_reference scope_resolution",
  },
  assigns: each("assignment operator_assignment", "left"),
  exits: "raise fail throw exit exit! abort Kernel.exit",
  pure: ".min .max .abs .to_i .to_f .freeze .fetch",
  constructors: "initialize",
  cases: { separator: ", |", catchAll: /^_$/ },
  selves: "self",
  bareMembers: true,
  optionalSemicolons: true,
  rewrites: {
    string: quoted(/\\|#[{$@]/),
    heredoc_body: ({ text }) => [dedent(text.slice(0, text.lastIndexOf("\n")))],
    ...each("then do", without("then", "do")),
    ...each("argument_list method_parameters", ((node, parts, of) =>
      node.sibling(-1)?.kind === "super" ? [parts()] : without("(", ")")(node, parts, of)) satisfies Rewrite),
  },
};

export const bash: Dialect = {
  roles: {
    comment: "comment",
    string: "string raw_string ansi_c_string heredoc_body",
    list: "program compound_statement do_group subshell if_statement elif_clause else_clause case_item",
    trailer: "&",
    function: "function_definition",
    condition: "if_statement elif_clause else_clause case_statement case_item",
    loop: "for_statement c_style_for_statement while_statement",
    wrapper: "subshell command_substitution pipeline",
    clause: "elif_clause else_clause case_item",
    case: "case_item",
    operator: "list",
    call: "command",
    name: "variable_name command_name",
  },
  headers: { ...each("if_statement elif_clause", "then"), case_item: ")" },
  assigns: { variable_assignment: "name", for_statement: "variable" },
  exits: "exit return break continue",
  cases: { separator: "|", catchAll: /^\*$/ },
  optionalSemicolons: true,
  rewrites: each("string raw_string", quoted(/[\\$`]/)),
};
