id: U-17
severity: note
message: This handler drops the exception without saying why.
fix: Say why in a comment, or use contextlib.suppress to show that it is meant.
keywords: [except]
skip: [test, example]
excusedByComment: true

rule:
  kind: except_clause
  all:
    - has: { kind: block, regex: '^(pass|\.\.\.)$' }
    # Handlers that catch everything have a guard of their own.
    - not: { regex: '(?-u)^except( *:|[ -9;-~]*\b(Base)?Exception\b)' }

examples:
  invalid:
    - |
      try:
          save()
      except OSError:
          pass
  valid:
    - |
      try:
          save()
      except OSError:
          pass  # The cache is optional.
    - |
      try:
          save()
      except Exception:
          pass
    - |
      try:
          save()
      except OSError:
          retry()
