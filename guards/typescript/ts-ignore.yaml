id: TS-08
severity: warning
message: This directive hides every type error that it covers, now and later.
fix: Resolve the error, or use `@ts-expect-error` with the reason.
keywords: ["@ts-ignore", "@ts-nocheck"]
skip: [test, example]
confirm: typescript/unwaived-directive

rule:
  kind: comment
  regex: '(?-u)^/[/*]+ *@ts-(nocheck|ignore[ :*/-]*([a-zA-Z]+[ */]*)?\r?$)'

examples:
  invalid:
    - |
      // @ts-ignore
      save(draft);
    - |
      // @ts-nocheck
      save(draft);
  valid:
    - |
      // @ts-expect-error The published types lack this option.
      save(draft);
    - |
      // @ts-ignore Only newer compilers know this option.
      save(draft);
    - |
      // Never use @ts-ignore here.
    - const directive = "// @ts-ignore";
    - |
      // eslint-disable-next-line @typescript-eslint/ban-ts-comment
      // @ts-ignore
      save(draft);
