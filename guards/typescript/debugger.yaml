id: SLOP-01
severity: warning
message: A debugger statement halts the program whenever an inspector is attached.
fix: Remove it.
keywords: [debugger]
skip: [test, example]

rule:
  kind: debugger_statement

examples:
  invalid:
    - function total(items) { debugger; return sum(items); }
    - { file: scripts/release.js, code: "debugger;" }
  valid:
    - session.debugger.attach();
    - "const options = { debugger: true };"
    - "// debugger;"
    - { file: test/total.js, code: "debugger;" }
