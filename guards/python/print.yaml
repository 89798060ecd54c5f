id: SLOP-01
severity: warning
message: This print looks like leftover debug output.
fix: Remove it, or use the logging module if it is worth keeping.
keywords: [print]
skip: [test, example, script, notebook]
confirm: slop/unwaived-print
evidence: slop/debugging

rule:
  kind: call
  all:
    - has: { field: function, regex: ^print$ }
    # What a module prints at its top level is a script's output.
    - inside: { stopBy: end, kind: function_definition }
    - not:
        any:
          - matches: laid-out-with-care
          - has: { field: arguments, has: { nthChild: 1, matches: message-for-a-person } }
          - inside:
              stopBy: end
              any:
                - kind: except_clause
                - matches: output-function
                - matches: talks-to-the-user
                - matches: behind-a-switch

utils:
  laid-out-with-care:
    has:
      field: arguments
      any:
        - not: { has: { pattern: $_ } }
        - has: { kind: list_splat }
        - has: { kind: keyword_argument, has: { field: name, regex: ^(file|end|sep)$ } }

  output-function:
    any: [{ kind: function_definition }, { kind: class_definition }]
    has:
      field: name
      regex: (^|_)(p?print|show|display|dump|report|log|debug|trace|warn|warning|echo|usage|help|main|cli|prompt|shell|repl)(_|$)|(Logger|Printer|Reporter)$

  message-for-a-person:
    # A notice or a sentence.
    regex: (?-u)^[a-z]?["']+((Warning|WARNING|Error|ERROR|Usage|Note):|[A-Z][a-z]+( [!-~]+){2,}[.!?]["']+$)

  talks-to-the-user:
    kind: function_definition
    has:
      field: body
      any:
        - has: { nthChild: 1, has: { kind: string, regex: (?i-u)\b(print|display) } }
        - has: { stopBy: end, kind: call, has: { field: function, regex: ^input$ } }

  behind-a-switch:
    any: [{ kind: if_statement }, { kind: elif_clause }]
    has: { field: condition, regex: (?i-u)debug|verbos|trace|quiet|silent|log_?level|dry_?run|__name__ }

examples:
  invalid:
    - |
      def total(items):
          print(items)
          return sum(items)
    - |
      class Cart:
          async def add(self, item):
              if item.free:
                  print(f"DEBUG {item=}", flush=True)
    - |
      from flask import Flask

      def login(user):
          print(user)

      if __name__ == "__main__":
          print("Starting")
          Flask(__name__).run()
  valid:
    - |
      def migrate(settings):
          print("Warning: the old format is no longer read")
          print(f"Moved your settings to {settings}.")
    - |
      def describe(layer):
          """Prints a summary of the layer."""
          print(layer.name)
    - |
      def choose(options):
          print(options)
          return input("> ")
    - print(total([1, 2]))
    - |
      def total(items):
          console.print(items)
          return "print(items)"
    - |
      def total(items):
          print("no items", file=sys.stderr)
    - |
      def print_table(rows):
          for row in rows:
              print(row)
    - |
      def total(items, verbose):
          if verbose:
              print(items)
    - |
      def save():
          try:
              write()
          except OSError as error:
              print(error)
    - |
      from rich import print

      def total(items):
          print(items)
    - |
      def greet(name):
          print("Hello", name)

      if __name__ == "__main__":
          greet("world")
    - |
      import click

      def greet(name):
          print("Hello", name)
    - { file: tests/test_cart.py, code: "def check(cart): print(cart)" }
    - |
      def total(items):
          print(items)  # noqa: T201
