id: PY-08
severity: note
message: This imports, and so runs, a module whose name is decided at run time.
fix: Check the name against a fixed list, and load it with `importlib.import_module`.
keywords: ["__import__("]
skip: [test, example]
confirm: security/dynamic-code

rule:
  kind: call
  has: { field: function, regex: "^__import__$" }

examples:
  invalid:
    - plugin = __import__(name)
  valid:
    - os = __import__("os")
