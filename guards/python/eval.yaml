id: PY-08
severity: warning
message: This runs a string as code, so whoever controls the string controls the program.
fix: Parse the data with `json.loads` or `ast.literal_eval`, or look the operation up in a table of functions.
keywords: ["eval(", "exec("]
skip: [test, example]
confirm: security/dynamic-code

rule:
  kind: call
  has: { field: function, regex: "^(eval|exec)$" }

examples:
  invalid:
    - result = eval(expression)
    - exec(f"{name} = 1")
  valid:
    - result = ast.literal_eval(expression)
    - model.eval()
    - eval("1 + 1")
    - exec(compile(source, path, "exec"), namespace)
    - |
      def eval(node):
          return eval(node.left)
    - |
      def run(code: CodeType):
          exec(code, {})
    - |
      def ask_default():
          return eval(input("Enter the default, as valid Python: "))
