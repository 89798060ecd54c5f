id: PY-02
severity: warning
message: This handler turns every exception, bugs included, into a default without a trace.
fix: Catch only the exception that you expect, or log it; if any failure really means the default, say why in a comment.
keywords: ["except Exception"]
skip: [test, example]
excusedByComment: true

rule:
  kind: except_clause
  regex: "^except Exception( as [a-z_]+)?:"
  all:
    - has:
        kind: block
        has:
          nthChild: 1
          any:
            - kind: continue_statement
            - { kind: return_statement, regex: '^return( (None|0|""|''''|\[\]|\{\}))?$' }
    - not: { follows: { kind: comment } }
    # `return False` is left alone too: there the failure is the answer to a question.
    - not:
        {
          inside:
            { stopBy: end, kind: function_definition, has: { field: name, regex: "^(__del__$|_?(try|safe|maybe)_)" } },
        }

examples:
  invalid:
    - |
      def run(name):
          try:
              return load(name)
          except Exception:
              return None
    - |
      def run(name):
          try:
              return load(name)
          except Exception as error:
              return []
  valid:
    - |
      def run(name):
          try:
              return load(name)
          except KeyError:
              return None
    - |
      def run(name):
          try:
              return load(name)
          except Exception:
              log.exception("load failed")
              return None
    - |
      def run(name):
          try:
              return load(name)
          except Exception:
              # A broken preview must not break the page.
              return None
    - |
      def run(name):
          try:
              return load(name)
          except Exception:
              return False
