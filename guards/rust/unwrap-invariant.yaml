id: RS-03
severity: note
message: This panics if the assumption behind it ever stops holding.
fix: Let the types rule the case out, or handle it with match or let-else.
keywords: ["unwrap()", ".expect("]
skip: [test, example, build-script]
confirm: rust/unwrapped-invariant

rule:
  any:
    - kind: field_identifier
      all:
        - regex: ^(unwrap|expect)$
        - inside: { kind: field_expression, precedes: { kind: arguments } }
    # A macro's arguments are tokens, not expressions.
    - kind: identifier
      all:
        - regex: ^(unwrap|expect)$
        - precedes: { kind: token_tree }
        - follows: { regex: ^\.$ }

examples:
  invalid:
    - |
      fn finish(&mut self) -> Inner { self.inner.take().unwrap() }
    - |
      fn home() -> String { var("HOME").expect("login always sets HOME") }
  valid:
    - |
      fn finish(&mut self) -> Option<Inner> { self.inner.take() }
    - |
      fn count() { *TOTAL.lock().unwrap() += 1; }
    - |
      fn port(text: &str) -> u16 { text.parse().unwrap() }
