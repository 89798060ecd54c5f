id: TS-04
severity: note
message: This component is over 300 lines long.
fix: Move parts of its markup into components, and its logic into hooks.
keywords: ["/>", "</"]
skip: [test, example]
languages: [tsx, javascript]
confirm: typescript/long-component

rule:
  any: [{ kind: function_declaration }, { kind: class_declaration }, { kind: variable_declarator }]
  all:
    - has: { field: name, regex: "^[A-Z]" }
    - has: { stopBy: end, any: [{ kind: jsx_element }, { kind: jsx_self_closing_element }] }

examples:
  invalid:
    - {
        file: src/Page.tsx,
        code: "function Page() {\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\nreturn <main />; }",
      }
  valid:
    - function Page() { return <main />; }
