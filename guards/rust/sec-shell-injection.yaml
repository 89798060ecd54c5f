id: SEC-01
severity: warning
message: A value is written into this shell command unquoted, so it can run commands of its own.
fix: Give `Command` the program and each argument separately, without a shell.
keywords: ['"-c"', '"/C"']
skip: [test, example]
confirm: security/shell-injection

rule:
  kind: call_expression
  any:
    - has: { field: function, regex: '(?-u)(sh|cmd)"\)\s*[.]arg\("(-c|/C)"\)\s*[.]arg$' }
    - all:
        - has: { field: function, regex: '(?-u)(sh|cmd)"\)\s*[.]args$' }
        - has: { field: arguments, regex: '"(-c|/C)"' }

examples:
  invalid:
    - |
      fn run() {
          Command::new("sh").arg("-c").arg(format!("ping {}", host)).output();
      }
    - |
      fn run() {
          Command::new("bash").args(["-c", &format!("ping {host}")]).output();
      }
  valid:
    - |
      fn run() {
          Command::new("ping").arg("-c").arg(format!("{count}0")).output();
      }
    - |
      fn run() {
          Command::new("sh").arg("-c").arg("make clean").output();
      }
