id: SEC-01
severity: warning
message: A value is written into this shell command unquoted, so it can run commands of its own.
fix: Give `exec.Command` the program and each argument separately, without a shell.
keywords: ["exec.Command"]
skip: [test, example]
confirm: security/shell-injection

rule:
  kind: call_expression
  all:
    - has: { field: function, regex: "^exec[.]Command(Context)?$" }
    - has: { field: arguments, regex: '(sh|cmd|cmd[.]exe)", *"(-c|/[cC])"' }

examples:
  invalid:
    - |
      package app

      func run() {
        exec.Command("sh", "-c", "ping "+host)
      }
    - |
      package app

      func run() {
        line := fmt.Sprintf("tar xf %s", name)
        exec.CommandContext(ctx, "/bin/bash", "-c", line)
      }
  valid:
    - |
      package app

      func run() {
        exec.Command("ping", host)
      }
    - |
      package app

      func run() {
        exec.Command("git", "-c", "user.name="+name)
      }
    - |
      package app

      func run() {
        exec.Command("sh", "-c", `ping "$1"`, "sh", host)
      }
