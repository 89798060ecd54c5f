id: GO-01
severity: warning
message: This error is dropped.
fix: Check the error and return it with context; if ignoring it is right, say why in a comment.
keywords:
  [
    "os.",
    "io.",
    "ioutil.",
    "json.",
    "xml.",
    "yaml.",
    "strconv.",
    "http.",
    "net.",
    "sql.",
    "url.",
    "time.",
    "db.",
    "tx.",
  ]
skip: [test, example, build-script]
confirm: go/dropped-error

rule:
  any:
    - any: [{ kind: assignment_statement }, { kind: short_var_declaration }]
      has: { field: left, regex: _$ }
    - kind: expression_statement
      regex: ^(os|ioutil|json|xml|yaml|http|db|tx)\.

examples:
  invalid:
    - |
      func load(name string) []byte {
        data, _ := os.ReadFile(name)
        return data
      }
    - |
      func f() { _ = json.Unmarshal(data, &user) }
    - |
      func f() { json.NewDecoder(r.Body).Decode(&user) }
  valid:
    - |
      func load(name string) ([]byte, error) {
        return os.ReadFile(name)
      }
    - |
      func f() { value, _ := os.LookupEnv("PORT"); n, _ := cache[key] }
    - |
      func f() { _, err := os.Open(name) }
    - |
      func f() {
        n, _ := strconv.Atoi(digits) // Cannot fail: the pattern matched.
      }
    - |
      func f() { _ = os.Remove(temporary) }
    - |
      func f() { port, _ = strconv.Atoi(text) }
    - |
      func f() error {
        if failed {
          body, _ := io.ReadAll(reply)
          return fmt.Errorf("refused: %s", body)
        }
      }
