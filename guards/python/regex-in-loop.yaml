id: PY-06
severity: note
message: This constant pattern is compiled again on every turn of the loop.
fix: Compile it once, above the loop.
keywords: ["re.compile("]
skip: [test, example]

rule:
  kind: call
  all:
    - has: { field: function, regex: "^re[.]compile$" }
    - has: { field: arguments, has: { nthChild: 1, kind: string, not: { has: { kind: interpolation } } } }
  inside:
    stopBy: { kind: function_definition }
    kind: block
    inside: { any: [{ kind: for_statement }, { kind: while_statement }] }

examples:
  invalid:
    - |
      for line in lines:
          re.compile("[a-z]+").match(line)
  valid:
    - |
      word = re.compile("[a-z]+")
      for line in lines:
          word.match(line)
    - |
      for name in names:
          re.compile(f"^{name}")
