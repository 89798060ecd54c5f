id: PY-10
severity: note
message: This block is nested five deep.
fix: Return or continue early, or move the inner part into a function.
skip: [test, example]

# Only the fifth level is reported, as the deeper ones go with it.
rule:
  matches: fifth-level
  not: { inside: { stopBy: end, matches: fifth-level } }

utils:
  level:
    any:
      - kind: if_statement
      - kind: for_statement
      - kind: while_statement
      - kind: with_statement
      - kind: try_statement

  third-level:
    matches: level
    inside: { stopBy: end, matches: level, inside: { stopBy: end, matches: level } }

  fifth-level:
    matches: level
    inside: { stopBy: end, matches: level, inside: { stopBy: end, matches: third-level } }

examples:
  invalid:
    - |
      if a:
          if b:
              if c:
                  if d:
                      if e:
                          run()
    - |
      if a:
          if b:
              if c:
                  if d:
                      if e:
                          if f:
                              run()
  valid:
    - |
      if a:
          if b:
              if c:
                  if d:
                      run()
