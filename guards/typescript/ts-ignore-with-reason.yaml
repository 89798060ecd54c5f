id: TS-08
severity: note
message: This directive will stay silent after its reason has gone.
fix: Use `@ts-expect-error`, unless the error depends on the compiler's version.
keywords: ["@ts-ignore"]
skip: [test, example]

rule:
  kind: comment
  regex: "^/[/*]+ *@ts-ignore[ :-]+[a-zA-Z]+ [a-zA-Z]"

examples:
  invalid:
    - |
      // @ts-ignore The published types lack this option.
      save(draft);
  valid:
    - |
      // @ts-expect-error The published types lack this option.
      save(draft);
