id: SLOP-01
severity: warning
message: This looks like leftover debug output.
fix: Remove it, or send it to the project's logger if it is worth keeping.
keywords: ["dbg!", '"DEBUG', '"[DEBUG']
skip: [test, example]
confirm: rust/shipped

rule:
  kind: macro_invocation
  regex: '^((std::)?dbg!|e?println!\("\[?DEBUG)'

examples:
  invalid:
    - |
      fn total(n: u32) -> u32 { dbg!(n) + 1 }
    - |
      fn f(n: u32) { println!("DEBUG n={n}"); }
  valid:
    - |
      fn f(n: u32) { debug!("{n}"); println!("Total: {n}"); }
    - |
      #[test]
      fn adds() { dbg!(total(1)); }
