id: U-17
severity: warning
message: This checks for an error and then does nothing about it.
fix: Return or log the error; if ignoring it is right, say why in a comment inside the block.
keywords: ["err != nil"]
skip: [test, example]
excusedByComment: true

rule:
  kind: if_statement
  all:
    - has: { field: consequence, not: { has: { pattern: $_ } } }
    - has: { field: condition, regex: ^err != nil$ }
    - not: { has: { field: alternative, pattern: $_ } }

examples:
  invalid:
    - |
      func f() {
        if err := save(); err != nil {
        }
      }
  valid:
    - |
      func f() {
        if err := save(); err != nil {
          // The cache is optional.
        }
      }
    - |
      func f() error {
        if err != nil {
          return err
        }
      }
