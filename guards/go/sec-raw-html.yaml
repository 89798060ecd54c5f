id: SEC-03
severity: warning
message: Text that nothing has escaped is rendered as HTML here, so it can carry a script.
fix: Pass the plain string to `html/template`, which escapes it, or sanitise it first.
keywords: ["template.HTML("]
skip: [test, example]
confirm: security/raw-html

rule:
  kind: call_expression
  has: { field: function, regex: "^template[.]HTML$" }

examples:
  invalid:
    - |
      package app

      func run() {
        page.Body = template.HTML(comment)
      }
  valid:
    - |
      package app

      func run() {
        page.Body = template.HTML("<hr>")
      }
    - |
      package app

      func run() {
        page.Body = template.HTML(policy.Sanitize(comment))
      }
