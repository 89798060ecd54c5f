id: SEC-01
severity: warning
message: A value is written into this shell command unquoted, so it can run commands of its own.
fix: Pass a list of arguments to `subprocess.run`, without `shell=True`.
keywords: ["system(", "popen(", "shell=", "getoutput(", "getstatusoutput(", "subprocess_shell("]
skip: [test, example, notebook]
confirm: security/shell-injection

rule:
  kind: call
  any:
    - has:
        {
          field: function,
          regex: "^(os[.](system|popen)|subprocess[.]get(status)?output|asyncio[.]create_subprocess_shell)$",
        }
    - has: { field: arguments, has: { kind: keyword_argument, regex: ^shell=True$ } }

examples:
  invalid:
    - subprocess.run(f"git log {branch}", shell=True)
    - os.system("ping " + host)
    - |
      def run(name):
          command = "tar xf %s" % name
          subprocess.check_output(command, shell=True)
  valid:
    - subprocess.run(["git", "log", branch])
    - subprocess.run("make clean", shell=True)
    - os.system(f"ping {shlex.quote(host)}")
    - |
      def run(name):
          subprocess.run(name, shell=True)
