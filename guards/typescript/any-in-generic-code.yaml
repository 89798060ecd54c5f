id: TS-01
severity: note
message: "`any` switches off type checking here, though generic code often needs it."
fix: Write the real type, or use `unknown` and narrow it.
keywords: [any]
skip: [test, example]
languages: [typescript, tsx]
confirm: typescript/generic-any

rule:
  kind: predefined_type
  regex: ^any$
  not: { inside: { kind: as_expression } }

examples:
  invalid:
    - |
      function first<T>(list: T[], fallback: any) {}
  valid:
    - |
      function first<T>(list: T[], fallback: unknown) {}
