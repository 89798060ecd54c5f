id: SLOP-02
severity: warning
message: This code never runs, because the statement before it always leaves the block.
fix: Delete it, or move it above that statement.
keywords: [return, raise, break, continue]
hint: '^([ \t]*)(?:return|raise|break|continue)\b.*\r?\n(?:\1[ \t)}\]].*\r?\n|\r?\n){0,80}\1[^\s)}\]]|\b(?:return|raise|break|continue)\b[^;\n]{0,200};[ \t]*\w'
skip: [test, example]

rule:
  all:
    - any:
        - kind: expression_statement
        - kind: return_statement
        - kind: raise_statement
        - kind: if_statement
        - kind: for_statement
        - kind: while_statement
        - kind: try_statement
        - kind: with_statement
    - follows:
        any:
          - matches: exit
          - { kind: comment, follows: { matches: exit, stopBy: { not: { kind: comment } } } }
    # A yield that is never reached still makes the function a generator.
    - not: { has: { kind: yield } }

utils:
  exit:
    any:
      - kind: return_statement
      - kind: raise_statement
      - kind: break_statement
      - kind: continue_statement

examples:
  invalid:
    - |
      def total(items):
          return sum(items)
          log(items)
    - |
      def f():
          raise ValueError()
          # Tidy up.
          close()
  valid:
    - |
      def total(items):
          if not items:
              return 0
          return sum(items)
    - |
      def nothing():
          return
          yield
