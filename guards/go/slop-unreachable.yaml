id: SLOP-02
severity: warning
message: This code never runs, because the statement before it always leaves the block.
fix: Delete it, or move it above that statement.
keywords: [return, break, continue]
hint: '^([ \t]*)(?:return|break|continue)\b.*\r?\n(?:\1[ \t)}\]].*\r?\n|\r?\n){0,80}\1[^\s)}\]]|\b(?:return|break|continue)\b[^;\n]{0,200};[ \t]*\w'
skip: [test, example]

rule:
  all:
    - any:
        - kind: expression_statement
        - kind: short_var_declaration
        - kind: assignment_statement
        - kind: return_statement
        - kind: if_statement
        - kind: for_statement
        - kind: defer_statement
        - kind: go_statement
    - follows:
        any:
          - matches: exit
          - { kind: comment, follows: { matches: exit, stopBy: { not: { kind: comment } } } }

utils:
  exit:
    any:
      - kind: return_statement
      - kind: break_statement
      - kind: continue_statement

examples:
  invalid:
    - |
      func total(items []int) int {
        return sum(items)
        log(items)
      }
    - |
      func f() {
        return
        // Tidy up.
        n := 1
      }
  valid:
    - |
      func total(items []int) int {
        if items == nil {
          return 0
        }
        return sum(items)
      }
    - |
      func f() {
        return
      retry:
        g()
      }
