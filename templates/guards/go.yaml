version: 1
id: TEAM-01
severity: warning # or error, or note
message: legacyFetch is retired.
fix: Call request instead.
# Optional. A file that holds none of these words is not even parsed.
keywords: [legacyFetch]
skip: [test]

# An ast-grep rule: https://ast-grep.github.io/guide/rule-config.html
rule:
  kind: call_expression
  has: { field: function, regex: ^legacyFetch$ }

# `vibelock guard test` runs these. Put the real mistake under invalid, and its look-alikes under valid.
examples:
  invalid:
    - "package app\nfunc load() { legacyFetch(url) }"
  valid:
    - "package app\nfunc load() { request(url) }"
