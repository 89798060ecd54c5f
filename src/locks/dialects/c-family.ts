import { wordsOf } from "../syntax/shape.ts";
import type { Dialect } from "./dialect.ts";
import { dedent, each } from "./rewrites.ts";

const SHARED: Dialect["roles"] = {
  parentheses: "parenthesized_expression",
  try: "try_statement try_with_resources_statement catch_clause finally_clause",
  handler: "catch_clause",
  loop: "for_statement enhanced_for_statement foreach_statement for_range_loop while_statement do_statement",
  postfix: "do_statement",
  operator: "binary_expression",
  exit: "return_statement goto_statement co_return_statement",
  throw: "throw_statement throw_expression",
  break: "break_statement",
  continue: "continue_statement",
  arguments: "argument_list",
};
const PREPROCESSOR = "preproc_if preproc_ifdef preproc_elif preproc_else";

export const java: Dialect = {
  roles: {
    ...SHARED,
    comment: "line_comment block_comment",
    string: "string_literal character_literal",
    list:
      "program block constructor_body class_body interface_body enum_body enum_body_declarations switch_block " +
      "switch_block_statement_group",
    attribute: "annotation marker_annotation",
    function: "method_declaration constructor_declaration lambda_expression static_initializer",
    class: "class_declaration interface_declaration enum_declaration record_declaration",
    import: "import_declaration",
    condition: "if_statement switch_expression switch_block_statement_group switch_rule ternary_expression",
    wrapper: "synchronized_statement",
    switch: "switch_expression",
    clause: "catch_clause finally_clause switch_block_statement_group switch_rule",
    case: "switch_block_statement_group switch_rule",
    call: "method_invocation object_creation_expression",
    name: "identifier type_identifier",
    access: "field_access array_access",
  },
  headers: { switch_block_statement_group: ":" },
  declares: each("variable_declarator enhanced_for_statement", "name"),
  assigns: { assignment_expression: "left", update_expression: "" },
  exits: "System.exit",
  pure: "Math.min Math.max Math.abs Math.round",
  constructors: "constructor_declaration",
  switches: { off: /^@(?:\w+\.)*(?:Disabled|Ignore)\b/, conditional: /^@(?:\w+\.)*(?:Disabled|Enabled)(?:If|On|For)/ },
  selves: "this",
  bareMembers: true,
  overloads: true,
  rewrites: { string_literal: ({ text }) => [text.startsWith('"""') ? `"""${dedent(text.slice(3))}` : text] },
};

export const csharp: Dialect = {
  roles: {
    ...SHARED,
    comment: "comment",
    string:
      "string_literal verbatim_string_literal raw_string_literal interpolated_string_expression character_literal",
    list: `compilation_unit block declaration_list enum_member_declaration_list accessor_list switch_body switch_section ${PREPROCESSOR}`,
    attribute: "attribute_list",
    function:
      "method_declaration constructor_declaration local_function_statement accessor_declaration lambda_expression " +
      "anonymous_method_expression",
    class:
      "class_declaration struct_declaration interface_declaration record_declaration enum_declaration " +
      "namespace_declaration property_declaration",
    import: "using_directive",
    condition: `if_statement switch_statement switch_section switch_expression_arm conditional_expression ${PREPROCESSOR}`,
    wrapper: "using_statement lock_statement",
    switch: "switch_statement",
    clause: "catch_clause finally_clause switch_section preproc_elif preproc_else",
    case: "switch_section",
    call: "invocation_expression object_creation_expression",
    name: "identifier",
    access: "member_access_expression element_access_expression",
  },
  headers: { switch_section: ":", ...each("preproc_if preproc_elif", "condition") },
  declares: { variable_declarator: "name", foreach_statement: "left" },
  assigns: { assignment_expression: "left" },
  exits: "Environment.Exit Environment.FailFast System.Environment.Exit",
  pure: "Math.Min Math.Max Math.Abs Math.Round",
  constructors: "constructor_declaration",
  switches: { off: /[[,] ?(?:Ignore|Explicit)\b|\bSkip ?=/, conditional: /^\[Conditional\(/ },
  selves: "this",
  bareMembers: true,
  overloads: true,
};

/** C and C++. */
export const c: Dialect = {
  roles: {
    ...SHARED,
    comment: "comment",
    string: "string_literal raw_string_literal char_literal system_lib_string",
    list: `translation_unit compound_statement declaration_list field_declaration_list enumerator_list case_statement ${PREPROCESSOR}`,
    entry: "initializer_pair",
    record: "initializer_list",
    function: "function_definition lambda_expression",
    class: "class_specifier struct_specifier namespace_definition",
    type: "preproc_function_def",
    import: "preproc_include",
    condition: `if_statement else_clause switch_statement case_statement conditional_expression ${PREPROCESSOR}`,
    switch: "switch_statement",
    clause: "else_clause catch_clause case_statement preproc_elif preproc_else",
    case: "case_statement",
    call: "call_expression",
    name: "identifier type_identifier",
    access: "field_expression subscript_expression",
  },
  headers: { case_statement: ":", preproc_ifdef: "name", ...each("preproc_if preproc_elif", "condition") },
  declares: { ...each("init_declarator field_declaration for_range_loop", "declarator"), preproc_def: "name" },
  assigns: { assignment_expression: "left", update_expression: "argument" },
  exits: "exit _exit _Exit abort quick_exit longjmp std::exit std::abort std::terminate",
  pure: "MIN MAX abs std::min std::max",
  selves: "this",
  bareMembers: true,
  overloads: true,
  rewrites: {
    // The grammar reads a macro's value as raw text, with any line comment that follows it.
    preproc_arg: ({ text }) =>
      (text.match(/"(?:[^"\\]|\\.)*"?|\/\/.*|[^"/]+|\//g) ?? []).flatMap((run) => {
        if (run.startsWith("//")) return [];
        return run.startsWith('"') ? [run] : wordsOf(run.replaceAll("\\\n", " "));
      }),
  },
};
