import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT } from "../support/cli.ts";
import { claudeCall, runCommand, runHook } from "../support/hooks.ts";
import { type Scratch, scratch } from "../support/scratch.ts";

const run = (program: string, args: string[], options: object) =>
  execFileSync(program, args, { encoding: "utf8", stdio: "pipe", ...options });

/** The working tree as a repository of its own, so that nothing is rebuilt under the other tests. */
function copyOfCheckout() {
  const files = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: CHECKOUT }).split(
    "\0",
  );
  const present = files.filter((file) => file && fs.existsSync(path.join(CHECKOUT, file)));
  return scratch(Object.fromEntries(present.map((file) => [file, fs.readFileSync(path.join(CHECKOUT, file))])));
}

function tarball() {
  const source = copyOfCheckout();
  fs.symlinkSync(path.join(CHECKOUT, "node_modules"), source.path("node_modules"));
  run("npm", ["pack"], { cwd: source.root });
  return source.path(fs.readdirSync(source.root).find((name) => name.endsWith(".tgz")));
}

/** A scratch HOME and npm cache, with only what it takes to reach the registry carried over. */
function npmEnvironment(box: Scratch) {
  const network = Object.entries(process.env).filter(([name]) =>
    /proxy|cert|^npm_config_(registry|cafile|globalconfig)$/i.test(name),
  );
  const npm_config_userconfig = process.env.npm_config_userconfig ?? path.join(os.homedir(), ".npmrc");
  return {
    ...Object.fromEntries(network),
    ...box.env,
    npm_config_userconfig,
    npm_config_cache: path.join(box.base, "npm-cache"),
  };
}

test.each([
  ["a tarball", tarball],
  ["a git URL", () => `git+file://${copyOfCheckout().root}`],
])("npx sets up from %s, and the hooks outlive its cache", { timeout: 400_000 }, (_name, source) => {
  const box = scratch({ "app.py": "" });
  const env = npmEnvironment(box);
  const output = run("npx", ["--yes", "--package", source(), "vibelock", "setup", "--profile", "full"], {
    cwd: box.root,
    env,
  });
  expect(output).toContain("profile full: Claude Code, Codex, Cursor, Windsurf, Cline");
  fs.rmSync(env.npm_config_cache, { recursive: true });

  expect(runHook(box, "claude-code", claudeCall(box, "Bash", { command: "git reset --hard" })).stdout).toContain(
    "GIT-02",
  );
  // Python needs both native modules, and a config the libraries that are loaded on demand.
  const content = "try:\n    run()\nexcept Exception:\n    pass\n";
  box.write({ "app.py": content, "vibelock.yaml": "rules:\n  RS-03: off\n" });
  const written = claudeCall(
    box,
    "Write",
    { file_path: box.path("app.py"), content },
    { hook_event_name: "PostToolUse" },
  );
  expect(runHook(box, "claude-code", written).reply).toEqual({
    hookSpecificOutput: expect.objectContaining({ additionalContext: expect.stringContaining("U-17") }),
  });
  expect(runCommand(box, '"$HOME/.vibelock/bin/vibelock" check --json', "").reply.findings).toMatchObject([
    { rule: "U-17", file: "app.py" },
  ]);
});

test("the demo runs", () => {
  const output = run("npm", ["run", "--silent", "demo"], { cwd: CHECKOUT });
  expect(output).toMatch(
    /refused[\s\S]*LOCK-01[\s\S]*undid[\s\S]*GIT-02[\s\S]*passes in silence[\s\S]*U-17[\s\S]*hook runs/,
  );
});
