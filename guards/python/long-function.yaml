id: PY-09
severity: note
message: This function is over 50 lines long.
fix: Move its steps into functions with names of their own.
keywords: ["def "]
skip: [test, example]
confirm: python/long-function

rule:
  kind: function_definition

examples:
  invalid:
    - {
        file: src/shop.py,
        code: "def sell():\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n    return 1",
      }
  valid:
    - |
      def run(name):
          return name
