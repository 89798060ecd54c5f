id: RS-03
severity: warning
message: This panics when the value is None or Err, and gives the caller no chance to recover.
fix: Propagate with ?, or handle the case with match or let-else; if it cannot fail, say why in expect("… should …").
keywords: ["unwrap()", ".expect("]
skip: [test, example, build-script]
confirm: rust/unwrapped-failure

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
      fn port(text: &str) -> u16 { text.parse().unwrap() }
    - |
      fn main() { println!("{}", find().unwrap()); }
    - |
      fn load(file: &mut File, buffer: &mut [u8]) { file.read(buffer).unwrap(); }
    - |
      fn matcher(source: &str) -> Regex { Regex::new(source).unwrap() }
    - |
      fn load(path: &Path) -> String { fs::read_to_string(path).expect("failed to read") }
    - |
      fn age(given: Option<u8>) -> u8 { given.unwrap() }
    - |
      fn name(id: u32) -> String { let user = find_user(id); user.unwrap().name }
    - |
      async fn f() { client.ping().await.unwrap(); }
    - |
      #[cfg(not(test))]
      fn load() { read().unwrap(); }
    - |
      #[test]
      fn loads() { load(); }

      fn load() { read().unwrap(); }
    - |
      fn f(&self, id: u32) -> &User { self.users.get(&id).unwrap() }
  valid:
    - |
      fn port(text: &str) -> u16 { text.parse().unwrap_or(80) }
    - |
      fn home() -> String { var("HOME").expect("login always sets HOME") }
    - |
      fn main() { let text = fs::read_to_string("a").expect("cannot start"); }
    - |
      fn finish(&mut self) -> Inner { self.inner.take().unwrap() }
    - |
      fn head(items: &[u8]) -> u8 { if items.is_empty() { return 0; } *items.first().unwrap() }
    - |
      fn hint() -> &str { "call .unwrap()" }
    - |
      fn open(gift: Gift) { gift.unwrap(scissors); unwrap(); }
    - |
      fn count() { *TOTAL.lock().unwrap() += 1; println!("{}", TOTAL.lock().unwrap()); }
    - |
      fn digits() -> Regex { Regex::new(r"\d+").unwrap() }
    - |
      fn local() -> IpAddr { "127.0.0.1".parse::<IpAddr>().unwrap() }
    - |
      fn greet(text: &mut String) { write!(text, "hi").unwrap(); }
    - |
      /// ```
      /// load().unwrap();
      /// ```
      fn load() {}
    - |
      #[cfg(test)]
      mod checks {
          fn fixture() { read().unwrap(); }
      }
    - |
      #[tokio::test]
      // Needs a database.
      #[ignore]
      async fn loads() { assert_eq!(read().await.unwrap(), 1); }
    - |
      #[allow(clippy::unwrap_used)]
      fn load() { read().unwrap(); }
    - file: build.rs
      code: |
        fn main() { generate().unwrap(); }
    - file: tests/load.rs
      code: |
        fn fixture() { read().unwrap(); }
    - |
      fn f(user: &User) -> String { serde_json::to_string(user).unwrap() }
    - |
      fn f(line: &str) -> &str { line.split(' ').next().unwrap() }
    - |
      fn finish(job: Job) -> u8 {
          run(job).unwrap() // Only None after a panic, which was passed on above.
      }
    - |
      fn save(json: &str) {
          if cfg!(debug_assertions) { serde_json::from_str::<Job>(json).unwrap(); }
      }
