id: TASTE-PANIC-MSG
severity: note
message: This panic does not say what went wrong.
fix: Give it a message that names the broken assumption.
keywords: ["panic!()", 'panic!("")']
skip: [test, example]
confirm: rust/shipped

rule:
  kind: macro_invocation
  regex: '^panic!\(("")?\)$'

examples:
  invalid:
    - |
      fn f() { panic!() }
    - |
      fn f() { panic!(""); }
  valid:
    - |
      fn f() { panic!("the queue is closed") }
    - |
      #[test]
      fn f() { panic!() }
