version: 1
id: TEAM-01
severity: warning # or error, or note
message: legacy_fetch is retired.
fix: Call request instead.
# Optional. A file that holds none of these words is not even parsed.
keywords: [legacy_fetch]
skip: [test]

# An ast-grep rule: https://ast-grep.github.io/guide/rule-config.html
rule:
  kind: call_expression
  has: { field: function, regex: ^legacy_fetch$ }

# `vibelock guard test` runs these. Put the real mistake under invalid, and its look-alikes under valid.
examples:
  invalid:
    - "fn load() { legacy_fetch(url); }"
  valid:
    - "fn load() { request(url); }"
