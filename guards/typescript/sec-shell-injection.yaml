id: SEC-01
severity: warning
message: A value is written into this shell command unquoted, so it can run commands of its own.
fix: Use `execFile` or `spawn` with a list of arguments and no shell.
keywords: [child_process]
skip: [test, example]
confirm: security/shell-injection

rule:
  kind: call_expression
  any:
    - has: { field: function, regex: "(^|[.])exec(Sync|Async|Promise)?$" }
    - has: { field: arguments, has: { kind: object, has: { kind: pair, regex: "^shell: *true$" } } }

examples:
  invalid:
    - |
      import { exec, execFile, spawn } from "node:child_process";
      exec(`git log ${branch}`);
    - |
      const cp = require("child_process");
      cp.execSync("ls " + folder);
    - |
      import { exec, execFile, spawn } from "node:child_process";
      spawn(`ls ${folder}`, { shell: true });
    - |
      import { exec, execFile, spawn } from "node:child_process";
      exec(req.body.command);
  valid:
    - |
      import { exec, execFile, spawn } from "node:child_process";
      execFile("git", ["log", branch]);
    - |
      import { exec, execFile, spawn } from "node:child_process";
      exec("git status");
    - |
      import { exec, execFile, spawn } from "node:child_process";
      pattern.exec(`name ${name}`);
    - |
      import { exec, execFile, spawn } from "node:child_process";
      exec(`ls ${quote(folder)}`);
    - |
      import { exec, execFile, spawn } from "node:child_process";
      const flags = "-l";
      exec(`ls ${flags}`);
