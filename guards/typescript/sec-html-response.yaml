id: SEC-03
severity: warning
message: Text that nothing has escaped is rendered as HTML here, so it can carry a script.
fix: Escape each value, or render a template that does.
keywords: ["res.send(", "res.end(", "res.write("]
skip: [test, example]
confirm: security/built-html

rule:
  kind: call_expression
  has: { field: function, regex: "^res[.](send|end|write)$" }

examples:
  invalid:
    - res.send(`<h1>Hello ${req.query.name}</h1>`);
  valid:
    - res.send(`<h1>Hello ${escapeHtml(name)}</h1>`);
    - res.send(user);
