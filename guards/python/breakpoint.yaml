id: SLOP-01
severity: warning
message: This breakpoint halts the program and waits for a debugger's input.
fix: Remove it.
keywords: [breakpoint, set_trace]
skip: [test, example]

rule:
  kind: call
  any:
    - pattern: breakpoint()
      not:
        inside:
          stopBy: end
          kind: module
          has: { kind: function_definition, has: { field: name, regex: ^breakpoint$ } }
    - has: { field: function, regex: '^(i?pdb|pudb|__import__\(.i?pdb.\))\.set_trace$' }

examples:
  invalid:
    - |
      def total(items):
          breakpoint()
    - import pdb; pdb.set_trace()
    - __import__("ipdb").set_trace()
    - { file: scripts/release.py, code: "breakpoint()" }
  valid:
    - layout.breakpoint()
    - width = breakpoint("tablet")
    - tracer.set_trace()
    - '"""Call breakpoint() to stop here."""'
    - |
      def breakpoint():
          return 768

      width = breakpoint()
