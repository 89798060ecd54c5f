id: SEC-03
severity: warning
message: Text that nothing has escaped is rendered as HTML here, so it can carry a script.
fix: Escape each value, or render a template that does.
keywords: ["Html(", "PreEscaped(", "set_inner_html("]
skip: [test, example]
confirm: security/built-html

rule:
  kind: call_expression
  has: { field: function, regex: "(^|[.:])(Html|RawHtml|PreEscaped|set_inner_html)$" }

examples:
  invalid:
    - |
      fn run() {
          Html(format!("<h1>Hello {name}</h1>"))
      }
    - |
      fn run() {
          element.set_inner_html(&comment);
      }
  valid:
    - |
      fn run() {
          Html("<h1>Hello</h1>")
      }
    - |
      fn run() {
          Html(format!("<h1>{}</h1>", escape(name)))
      }
    - |
      fn run() {
          Html(page.render())
      }
