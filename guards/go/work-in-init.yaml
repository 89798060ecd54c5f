id: GO-10
severity: warning
message: This init reaches outside the program on import, where no caller can handle a failure.
fix: Move the work into a function that main calls, and return its error.
keywords: ["func init()"]
skip: [test, example]

rule:
  kind: call_expression
  all:
    - regex: ^((os|ioutil)\.(Open|OpenFile|Create|ReadFile|WriteFile|ReadDir|Mkdir|MkdirAll)|http\.(Get|Post|Head|ListenAndServe)|net\.(Dial|Listen)|sql\.Open|exec\.Command)\(
    - has: { field: function, has: { field: operand, kind: identifier } }
    - inside:
        stopBy: { kind: func_literal }
        kind: function_declaration
        has: { field: name, regex: ^init$ }

examples:
  invalid:
    - |
      func init() {
        settings, err = os.ReadFile("settings.json")
      }
    - |
      func init() { out, err = exec.Command("git", "describe").Output() }
  valid:
    - |
      func init() {
        register("json", decode)
      }
    - |
      func init() { load = func() { os.Open(name) } }
    - |
      func (s *Store) init() { os.Open(name) }
