id: RS-03
severity: warning
message: This unwrap() panics on None or Err, and gives the caller no chance to recover.
fix: Propagate with ?, handle the case with match or let-else, or use expect() to state why it cannot fail.
keywords: [unwrap]
skip: [test, example, build-script]

rule:
  regex: ^unwrap$
  all:
    - any: [{ kind: field_identifier, matches: in-code }, { kind: identifier, matches: in-macro-arguments }]
    - not:
        inside:
          stopBy: end
          any:
            - matches: test-or-allowed
            # Evaluated by the compiler.
            - kind: const_item

utils:
  in-code:
    inside:
      kind: field_expression
      precedes: { kind: arguments, not: { has: { pattern: $_ } } }
      not: { has: { field: value, matches: fails-only-on-a-bug } }

  # A macro's arguments are tokens, not expressions.
  in-macro-arguments:
    inside: { kind: token_tree }
    precedes: { kind: token_tree, regex: ^\(\)$ }
    follows:
      regex: ^\.$
      not: { follows: { regex: ^\(\)$, follows: { matches: poisonable } } }

  fails-only-on-a-bug:
    any:
      - kind: call_expression
        any:
          - all:
              - has: { field: function, has: { field: field, matches: poisonable } }
              - has: { field: arguments, not: { has: { pattern: $_ } } }
          - has: { field: function, has: { field: field, regex: ^wait(_timeout|_while)?$ } }
            all: [{ has: { field: arguments, has: { pattern: $_ } } }]
          # `Regex::new("…")` and `"…".parse()`: a literal that is accepted once always is.
          - all:
              - has: { field: function, regex: "(Regex|CString|NonZero[A-Za-z0-9]*)::new$|::(parse|from_[a-z]+)$" }
              - has: { field: arguments, not: { has: { pattern: $_, not: { matches: literal } } } }
          - has: { field: function, regex: '^"[^"]*"\s*\.parse(::<.*>)?$' }
      # Writing to a String cannot fail.
      - { kind: macro_invocation, has: { field: macro, regex: ^write(ln)?$ } }

  # These fail only after another thread has panicked, and passing that panic on is the convention.
  poisonable:
    regex: ^(lock|read|write|join)$

  literal:
    any: [{ kind: string_literal }, { kind: raw_string_literal }, { kind: integer_literal }]

  test-or-allowed:
    any:
      - follows:
          matches: exempting-attribute
          stopBy: { not: { any: [{ kind: attribute_item }, { kind: line_comment }, { kind: block_comment }] } }
      - has: { kind: inner_attribute_item, matches: exempting-attribute }
      - { kind: mod_item, has: { field: name, regex: ^tests?$ } }

  exempting-attribute:
    any: [{ kind: attribute_item }, { kind: inner_attribute_item }]
    regex: (?-u)^#!?\[((\w+::)*(test|rstest|bench|test_case|\w+_test)\b|cfg\([ -~\n]*\btest\b|(allow|expect)\([ -~\n]*unwrap_used)
    not: { regex: not\(test\) }

examples:
  invalid:
    - "fn port(text: &str) -> u16 { text.parse().unwrap() }"
    - 'fn main() { println!("{}", find().unwrap()); }'
    - "fn load(file: &mut File, buffer: &mut [u8]) { file.read(buffer).unwrap(); }"
    - "fn matcher(source: &str) -> Regex { Regex::new(source).unwrap() }"
    - |
      #[cfg(not(test))]
      fn load() { read().unwrap(); }
    - |
      #[test]
      fn loads() { load(); }

      fn load() { read().unwrap(); }
  valid:
    - "fn port(text: &str) -> u16 { text.parse().unwrap_or(80) }"
    - 'fn home() -> String { var("HOME").expect("login sets HOME") }'
    - 'fn hint() -> &str { "call .unwrap()" }'
    - "fn open(gift: Gift) { gift.unwrap(scissors); unwrap(); }"
    - 'fn count() { *TOTAL.lock().unwrap() += 1; println!("{}", TOTAL.lock().unwrap()); }'
    - 'fn digits() -> Regex { Regex::new(r"\d+").unwrap() }'
    - 'fn local() -> IpAddr { "127.0.0.1".parse::<IpAddr>().unwrap() }'
    - 'fn greet(text: &mut String) { write!(text, "hi").unwrap(); }'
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
    - { file: build.rs, code: "fn main() { generate().unwrap(); }" }
    - { file: tests/load.rs, code: "fn fixture() { read().unwrap(); }" }
