id: TS-08
severity: warning
message: "`as any` hides a type error instead of resolving it."
fix: Correct the type, narrow the value with a check, or cast to the type that it really has.
keywords: ["as any"]
skip: [test, example]
languages: [typescript, tsx]
confirm: typescript/avoidable-any

rule:
  kind: as_expression
  has: { nthChild: 2, kind: predefined_type, regex: ^any$ }

examples:
  invalid:
    - const name = (user as any).name;
    - save(draft as any);
  valid:
    - const name = (user as User).name;
    - |
      function wrap<T>(value: T): Box<T> { return { value } as any; }
    - |
      // Such as any other user.
    - |
      const derivation = dependency as any as Derivation;
