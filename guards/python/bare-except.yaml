id: PY-02
severity: warning
message: This clause also catches `KeyboardInterrupt` and `SystemExit`, and does not raise them again.
fix: Name the exceptions that you expect, or at most `Exception`.
keywords: ["except:", "except BaseException:"]
skip: [test, example]

rule:
  kind: except_clause
  regex: "^except( BaseException)?:"
  all:
    # An empty handler is reported as a swallowed error.
    - has:
        kind: block
        has: { pattern: $_, not: { any: [{ kind: pass_statement }, { kind: comment }, { has: { kind: ellipsis } }] } }
    - not: { has: { stopBy: end, kind: raise_statement } }
    - not: { regex: "noqa|exc_info[(]" }
    # A module's own entry point has no caller to raise to.
    - not: { inside: { stopBy: end, kind: if_statement, regex: ^if __name__ } }

examples:
  invalid:
    - |
      def run(name):
          try:
              return load(name)
          except:
              return None
    - |
      def run(name):
          try:
              return load(name)
          except BaseException:
              log.error("failed")
  valid:
    - |
      def run(name):
          try:
              return load(name)
          except OSError:
              return None
    - |
      def run(name):
          try:
              return load(name)
          except:
              roll_back()
              raise
    - |
      def run(name):
          try:
              return load(name)
          except:
              pass
