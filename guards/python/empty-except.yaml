id: U-17
severity: warning
message: This handler catches every exception and does nothing, which hides real failures.
fix: Catch only the exception that you expect, or log or re-raise it; if ignoring all of them is right, say why in a comment.
keywords: [except]
hint: '(?:^|:)[ \t]*(?:pass|\.\.\.)[ \t\r]*(?:#|$)'
skip: [test, example]
excusedByComment: true

# `except KeyError: pass` names what it expects, and is how Python asks forgiveness. Only catch-alls are reported.
rule:
  kind: except_clause
  all:
    - any:
        - has: { nthChild: 1, any: [{ kind: block }, { kind: comment }] }
        - has: { matches: catch-all }
    - has:
        kind: block
        not:
          has:
            pattern: $_
            not:
              any:
                - kind: pass_statement
                - kind: comment
                - { kind: expression_statement, has: { kind: ellipsis } }
    - not:
        any:
          # With an else, the try is a test of whether something works.
          - precedes: { kind: else_clause }
          # Nothing more can be done about what will not close.
          - follows: { kind: block, regex: '^[a-z_.]*closer?\(\)$' }
          # A finaliser has nobody to report to, and these other names promise never to raise.
          - inside:
              {
                stopBy: end,
                kind: function_definition,
                has: { field: name, regex: "^(__del__$|_?(safe|try)_)|_safe$" },
              }
          # Clean-up on the way to re-raising must not replace the first error.
          - inside: { precedes: { kind: raise_statement }, inside: { inside: { kind: except_clause } } }

utils:
  catch-all:
    any:
      - { kind: identifier, regex: ^(Base)?Exception$ }
      - any: [{ kind: as_pattern }, { kind: tuple }, { kind: parenthesized_expression }]
        has: { matches: catch-all }

examples:
  invalid:
    - |
      try:
          save()
      except Exception:
          pass
    - |
      try:
          save()
      except:
          pass
      # Carry on with the rest.
      finish()
    - |
      try:
          save()
      except (OSError, Exception) as error:
          ...
  valid:
    - |
      try:
          import ujson as json
      except ImportError:
          pass
    - |
      try:
          del cache[key]
      except (KeyError, CacheException):
          pass
    - |
      try:
          save()
      except Exception:
          # Metrics must never break a request.
          pass
    - |
      try:
          save()
      except Exception:
          pass  # Best effort.
    - |
      try:
          save()
      except Exception:
          log.exception("save failed")
    - |
      class Handle:
          def __del__(self):
              try:
                  self.close()
              except Exception:
                  pass
    - |
      try:
          save()
      except OSError:
          try:
              roll_back()
          except Exception:
              pass
          raise
    - |
      try:
          stream.close()
      except Exception:
          pass
    - |
      try:
          plugin = load(name)
      except Exception:
          pass
      else:
          plugin.start()
