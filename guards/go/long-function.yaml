id: GO-09
severity: note
message: This function is long.
fix: Split it into named steps.
keywords: [func]
skip: [test, example]
confirm: go/long-function

rule:
  any: [{ kind: function_declaration }, { kind: method_declaration }]

examples:
  invalid:
    - "func run() {\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\nf()\n}"
  valid:
    - |
      func total() int {
        return 1
      }
