import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished, vi } from "vitest";

export type Files = Record<string, string | Buffer>;

export function writeFiles(root: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

/** A project and a HOME of their own, removed when the test ends. With `git`, `files` are the first commit. */
export function scratch(files: Files = {}, { git: withGit = true, name = "project", parent = os.tmpdir() } = {}) {
  const base = fs.realpathSync(fs.mkdtempSync(path.join(parent, "vibelock-test-")));
  onTestFinished(() => fs.rmSync(base, { recursive: true, force: true }));
  const root = path.join(base, name);
  const home = path.join(base, "home");
  writeFiles(home, { ".gitconfig": "[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n" });
  fs.mkdirSync(root);
  const env: Record<string, string> = {
    PATH: [path.dirname(process.execPath), "/usr/local/bin", "/usr/bin", "/bin"].join(path.delimiter),
    HOME: home,
    GIT_CONFIG_NOSYSTEM: "1",
  };
  const box = {
    base,
    root,
    home,
    /** The whole environment for a process that the test starts. */
    env,
    path: (file: string) => path.join(root, file),
    read: (file: string) => fs.readFileSync(path.join(root, file), "utf8"),
    exists: (file: string) => fs.existsSync(path.join(root, file)),
    write: (more: Files) => writeFiles(root, more),
    git: (...args: string[]) => execFileSync("git", args, { cwd: root, env, encoding: "utf8", stdio: "pipe" }),
    commit(message = "change") {
      box.git("add", "-A");
      box.git("commit", "-q", "--allow-empty", "-m", message);
    },
    /** Points this process at the scratch HOME, for tests that call the source directly. */
    enter() {
      for (const name of [
        "VIBELOCK_HOME",
        "CLAUDE_CONFIG_DIR",
        "CLAUDE_PROJECT_DIR",
        "CODEX_HOME",
        "COPILOT_HOME",
        "GEMINI_CLI_HOME",
        "XDG_CONFIG_HOME",
        "CI",
        "GITHUB_ACTIONS",
      ]) {
        vi.stubEnv(name, undefined);
      }
      for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
      onTestFinished(() => void vi.unstubAllEnvs());
      return box;
    },
  };
  box.write(files);
  if (withGit) {
    box.git("init", "-q");
    box.commit("start");
  }
  return box;
}

export type Scratch = ReturnType<typeof scratch>;
