id: TASTE-ASYNC-UNWRAP
severity: note
message: A panic in async code ends only its own task, and may go unseen.
fix: Return the error to whatever awaits the task.
keywords: [async]
skip: [test, example, build-script]
confirm: rust/async-unwrap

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
      async fn load() { fetch().await.unwrap(); }
  valid:
    - |
      async fn load() -> Result<Page> { fetch().await }
    - |
      fn load() { read().unwrap(); }
    - |
      #[tokio::test]
      async fn loads() { fetch().await.unwrap(); }
