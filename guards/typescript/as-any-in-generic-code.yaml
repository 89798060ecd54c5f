id: TS-08
severity: note
message: "`as any` leaves this value unchecked, though generic code often needs it."
fix: Correct the type, narrow the value with a check, or cast to the type that it really has.
keywords: ["as any"]
skip: [test, example]
languages: [typescript, tsx]
confirm: typescript/generic-any

rule:
  kind: as_expression
  has: { nthChild: 2, kind: predefined_type, regex: ^any$ }

examples:
  invalid:
    - |
      function wrap<T>(value: T): Box<T> { return { value } as any; }
  valid:
    - |
      function wrap<T>(value: T) { return { value } as Box<T>; }
