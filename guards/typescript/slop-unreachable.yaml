id: SLOP-02
severity: warning
message: This code never runs, because the statement before it always leaves the block.
fix: Delete it, or move it above that statement.
keywords: [return, throw, break, continue]
hint: '^([ \t]*)(?:return|throw|break|continue)\b.*\r?\n(?:\1[ \t)}\]].*\r?\n|\r?\n){0,80}\1[^\s)}\]]|\b(?:return|throw|break|continue)\b[^;\n]{0,200};[ \t]*\w'
skip: [test, example]

rule:
  all:
    - any:
        - kind: expression_statement
        - kind: lexical_declaration
        - kind: return_statement
        - kind: throw_statement
        - kind: if_statement
        - kind: for_statement
        - kind: for_in_statement
        - kind: while_statement
        - kind: try_statement
        - kind: switch_statement
    - follows:
        any:
          - matches: exit
          - { kind: comment, follows: { matches: exit, stopBy: { not: { kind: comment } } } }

utils:
  exit:
    any:
      - kind: return_statement
      - kind: throw_statement
      - kind: break_statement
      - kind: continue_statement

examples:
  invalid:
    - |
      function total(items) {
        return sum(items);
        log(items);
      }
    - |
      function f() {
        throw new Error("no");
        // Tidy up.
        close();
        done();
      }
    - |
      for (const x of xs) { continue; use(x); }
  valid:
    - |
      function total(items) {
        if (!items) return 0;
        return sum(items);
      }
    - |
      function f() {
        return g();
        function g() {}
      }
    - |
      function f(x) { switch (x) { case 1: return 1; break; default: g(); } }
    - |
      function f(x) { if (x) return 1; else g(); }
