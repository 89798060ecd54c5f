id: TASTE-ANSI
severity: note
message: This string holds a raw terminal escape code.
fix: Style output through a library, which honours NO_COLOR and pipes.
keywords: ["\\x1b[", "\\x1B[", "\\u{1b}[", "\\u{001b}["]
skip: [test, example]
confirm: rust/shipped

rule:
  kind: string_literal
  regex: '\\(x1[bB]|u\{0*1b\})\['

examples:
  invalid:
    - |
      fn fail() { println!("\x1b[31mfailed\x1b[0m"); }
  valid:
    - |
      fn fail() { println!("{}", "failed".red()); }
    - |
      // Strips \x1b[0m.
      fn strip() {}
