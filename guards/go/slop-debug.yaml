id: SLOP-01
severity: warning
message: This looks like leftover debug output.
fix: Remove it, or send it to the project's logger if it is worth keeping.
keywords: ['"DEBUG', '"[DEBUG', '"debug:', '"here', "spew.Dump"]
skip: [test, example]

rule:
  kind: call_expression
  all:
    - regex: '^(spew\.Dump\(|(fmt\.Print(ln|f)?|println)\("(\[?DEBUG|debug:|here[ 0-9]*"))'
    - not: { inside: { stopBy: end, kind: if_statement, has: { field: condition, regex: "[dD]ebug|[vV]erbose" } } }

examples:
  invalid:
    - |
      func f(n int) { fmt.Println("DEBUG", n) }
    - |
      func f() { println("here") }
  valid:
    - |
      func f(n int) { fmt.Println("Total:", n) }
    - |
      func f(n int) { if verbose { fmt.Println("DEBUG", n) } }
