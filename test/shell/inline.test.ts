import { describe } from "vitest";
import { passes, refuses, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("code that runs a command", () => {
  refuses(
    "GIT-02",
    `
    python3.12 -Bc 'import subprocess as sp; sp.run(["git", "reset"] + ["--hard"], check=True)'
    python -c 'from os import system as go; mode = "hard"; go(f"git reset --{mode}")'
    python -c 'from subprocess import *; call("git reset --hard".split())'
    python -c '__import__("os").popen("git reset --%s" % "hard").read()'
    python -c 'exec("import os; os.system(\\"git reset --hard\\")")'
    uv run python - <<'END'⏎import os⏎# it's time⏎if True:⏎  os.system("git reset --hard")⏎END
    node -e 'require("node:child_process").execSync("git reset --hard", { stdio: "inherit" })'
    node -pe 'const { spawnSync } = require("child_process"); spawnSync("git", ["reset", "--hard"])'
    echo 'import cp from "child_process"; cp.exec("git reset --hard", () => {})' | node
    node -e 'const { execSync: run } = require("child_process"); run("git reset --hard")'
    node -e 'const { exec: go } = await import(name); require("child_process"); go("git reset --hard")'
    node -e 'import { execSync as run } from "node:child_process"; run("git reset --hard")'
    node -e 'const run = util.promisify(require("child_process").exec); run("git reset --hard")'
    node -e 'const [tool, mode] = ["git", "--hard"]; child_process.spawn(tool, ["reset", mode])'
    node -p 'child_process.execSync("git reset --hard")'
    perl -e 'system "git", "reset", "--hard" or die'
    perl -le 'my $c = "git reset"; print qx{$c --hard}'
    perl -e 's/"//; open my $out, "-|", "git reset --hard"'
    ruby -e 'puts \`git reset --hard\`'
    ruby -e 'system(*%w[git reset --hard])'
    ruby -ropen3 -e 'Open3.capture2 "git reset --hard"'
    awk '/"/ { system("git -C " $1 " reset --hard") }' repos
    awk 'BEGIN { "git reset --hard" | getline }'
    awk 'BEGIN { print "git reset --hard" | "sh" }'
  `,
  );
});

describe("code that deletes", () => {
  refuses(
    "FS-01",
    `
    python -c 'import shutil, os; shutil.rmtree(os.path.expanduser("~"))'
    python -c 'import shutil; from pathlib import Path; shutil.rmtree(Path.home() / "notes")'
    python -c 'import shutil, os; os.chdir(".."); shutil.rmtree("other")'
    python -c 'import shutil, sys; shutil.rmtree(sys.argv[1])' /srv
    python <<< 'import shutil⏎for d in ["dist", ".git"]: shutil.rmtree(d)'
    node -e 'fs.rmSync(process.env.HOME, { recursive: true, force: true })'
    node -e 'require("fs").promises.rm(path.join(os.homedir(), "a"), {recursive: true})'
    node -e 'const { promises: { rm: drop } } = require("fs"); drop("/srv", { recursive: true })'
    perl -MFile::Path -e 'File::Path::rmtree("$ENV{HOME}/notes")'
    ruby -rfileutils -e 'FileUtils.rm_rf Dir.home'
  `,
  );
  refuses("FS-03", "python -c 'import shutil; shutil.rmtree(input())'");
  refuses(
    "SEC-13",
    `
    python -c 'import os; open(os.environ["HOME"] + "/.vibelock/x", "w").write("")'
    node -e "fs.unlinkSync('$HOME/.vibelock/x')"
  `,
  );
});

describe("code that only holds text, or deletes what is disposable", () => {
  passes(`
    python -c 'print("os.system(\\"git reset --hard\\")")  # os.system("rm -rf /")'
    python <<'END'⏎doc = """⏎os.system('rm -rf /')⏎"""⏎END
    python -c 'def run(x): print(x)⏎run("git reset --hard")'
    python -c 'import subprocess; subprocess.run(["echo", "git reset --hard"])'
    python -c 'import shutil, tempfile; d = tempfile.mkdtemp(); shutil.rmtree(d); shutil.rmtree("dist")'
    python tool.py -c 'import os; os.system("rm -rf /")'
    node -e '/a/.exec("git reset --hard"); db.exec("git reset --hard"); console.log(\`rm -rf /\`)'
    node -e 'require("child_process"); const { log: exec } = console; exec("git reset --hard")'
    node -e 'fs.rmSync("/srv/file")'
    perl -pe 's/system("git reset --hard")/x/'
    perl -ce 'system "git reset --hard"'
    ruby -e 'puts "system(\\"git reset --hard\\")"'
    awk '$1 > "/dev/sda" || /system("rm -rf .")/ { print "git reset --hard" }'
  `);
});
