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
        - kind: let_declaration
    - follows:
        any:
          - matches: exit
          - { kind: line_comment, follows: { matches: exit, stopBy: { not: { kind: line_comment } } } }

utils:
  exit:
    kind: expression_statement
    all:
      - has: { any: [{ kind: return_expression }, { kind: break_expression }, { kind: continue_expression }] }
      # Under #[cfg], it may be compiled out.
      - not: { follows: { kind: attribute_item } }

examples:
  invalid:
    - |
      fn total(items: &[u32]) -> u32 {
          return sum(items);
          log(items);
      }
    - |
      fn f() {
          return;
          // Tidy up.
          let n = 1;
      }
  valid:
    - |
      fn total(items: &[u32]) -> u32 {
          if items.is_empty() {
              return 0;
          }
          sum(items)
      }
    - |
      fn f() {
          #[cfg(unix)]
          return g();
          h();
      }
