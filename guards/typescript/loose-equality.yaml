id: TS-03
severity: note
message: Loose equality converts its operands before it compares them.
fix: Use `===` or `!==`.
keywords: ["==", "!="]
skip: [test, example]

rule:
  kind: binary_expression
  has: { field: operator, regex: "^[=!]=$" }
  not: { has: { any: [{ kind: "null" }, { kind: undefined }] } }

examples:
  invalid:
    - if (count == limit) stop();
    - if (id != "0") stop();
  valid:
    - if (count === limit) stop();
    - if (user == null) stop();
