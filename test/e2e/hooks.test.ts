import { exec } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { COMMANDS, claudeCall, installed, loggedEvents, recorded, runCommand, runHook } from "../support/hooks.ts";

const bash = (box, command: string, more = {}) => claudeCall(box, "Bash", { command }, more);
const decisionOf = (run) => run.reply?.hookSpecificOutput?.permissionDecision ?? "pass";
const SWALLOWS = "try { run(); } catch {}\n";

test("every run logs one private line, without the command, and stats counts it", () => {
  const box = installed();
  runHook(box, "claude-code", bash(box, "git push --force origin hush", { agent_type: "planner" }));
  runHook(box, "claude-code", recorded(box.root, "claude-code/PreToolUse-Write"));
  expect(loggedEvents(box)).toEqual([
    {
      version: 1,
      time: expect.stringMatching(/^\d{4}-.*Z$/),
      conversation: bash(box, "").session_id,
      host: "claude-code",
      agent_type: "planner",
      hook: "pre-bash",
      tool: "Bash",
      decision: "deny",
      rules: ["GIT-01"],
      path: null,
      duration_ms: expect.any(Number),
      objections: [{ rule: "GIT-01", decision: "deny", reason: expect.stringMatching(/^This command (?!.*hush)/) }],
    },
    expect.objectContaining({ hook: "pre-write", decision: "pass", path: "new.txt" }),
  ]);
  expect(fs.statSync(`${box.home}/.vibelock`).mode & 0o077).toBe(0);
  expect(JSON.parse(vibelock(box, ["stats", "--json"]).stdout)).toMatchObject({
    total: 2,
    rules: [{ rule: "GIT-01", count: 1 }],
  });
  expect(vibelock(box, ["stats", "30"]).stdout).toMatch(
    /2 hook runs in the last 30 days[\s\S]*pre-bash +1 +0 +0 +0 +1/,
  );
  expect(vibelock(box, ["stats", "soon"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("whole number"),
  });
});

test("subfolders and linked worktrees share the repository's state and profile", () => {
  const box = installed({ "packages/a/index.js": "" }, ["--profile", "strict"]);
  box.commit();
  const worktree = path.join(box.base, "linked");
  box.git("worktree", "add", "-q", worktree);
  runHook(box, "claude-code", bash(box, "ls", { cwd: box.path("packages/a") }));
  const write = claudeCall(box, "Write", { file_path: `${worktree}/new.js`, content: SWALLOWS });
  expect(decisionOf(runHook(box, "claude-code", write))).toBe("deny");
  expect(fs.readdirSync(`${box.home}/.vibelock/projects`)).toHaveLength(1);
  expect(loggedEvents(box).map((event) => event.path)).toEqual([null, "new.js"]);
});

test("strict refuses a finding before the write, until the profile changes", () => {
  const box = installed({ "old.js": SWALLOWS }, ["--profile", "strict"]);
  const write = () =>
    runHook(box, "claude-code", claudeCall(box, "Write", { file_path: box.path("a.js"), content: SWALLOWS }));
  const move = "*** Begin Patch\n*** Update File: old.js\n*** Move to: moved.js\n@@\n+done();\n*** End Patch";
  expect(decisionOf(write())).toBe("deny");
  expect(decisionOf(runHook(box, "codex", claudeCall(box, "apply_patch", { command: move })))).toBe("pass");
  vibelock(box, ["setup", "--profile", "core"]);
  expect(decisionOf(write())).toBe("pass");
});

test("a rule's level comes from the config, and a broken config leaves the guards on", () => {
  const box = installed({ "vibelock.yaml": "rules:\n  GIT-02: ask\n  GIT-03: off\n" });
  expect(decisionOf(runHook(box, "claude-code", bash(box, "git reset --hard")))).toBe("ask");
  expect(decisionOf(runHook(box, "codex", bash(box, "git reset --hard")))).toBe("deny");
  expect(decisionOf(runHook(box, "claude-code", bash(box, "git clean -f")))).toBe("pass");
  box.write({ "vibelock.yaml": "rules: [\n" });
  const run = runHook(box, "claude-code", bash(box, "git clean -f"));
  expect([decisionOf(run), run.reply.systemMessage]).toEqual(["deny", expect.stringMatching(/vibelock\.yaml:\d/)]);
});

test("state that cannot be written changes no verdict, and the user is told once", () => {
  const box = installed({ "vibelock.yaml": "rules: {}\n" });
  fs.rmSync(`${box.home}/.vibelock/projects`, { recursive: true, force: true });
  fs.writeFileSync(`${box.home}/.vibelock/projects`, "in the way");
  expect(runHook(box, "claude-code", bash(box, "ls")).reply).toEqual({
    systemMessage: expect.stringContaining("cannot be written"),
  });
  expect(decisionOf(runHook(box, "claude-code", bash(box, "git reset --hard")))).toBe("deny");
  expect(runHook(box, "claude-code", bash(box, "pwd")).stdout).toBe("");
});

describe("an action that two configs deliver", () => {
  test("is logged once when they run together, and both refuse", async () => {
    const box = installed();
    const start = (via: string, payload: object) =>
      new Promise((done) => {
        const child = exec(COMMANDS[via](box), { cwd: box.root, env: box.env }, (_error, stdout) =>
          done(JSON.parse(stdout).permission),
        );
        child.stdin.end(JSON.stringify(payload));
      });
    for (let call = 0; call < 5; call++) {
      const swaps = { "touch made": "git reset --hard", "call-1": `call-${call}` };
      const replies = await Promise.all([
        start("claude-code", recorded(box.root, "cursor/preToolUse-Shell", swaps)),
        start("cursor", recorded(box.root, "cursor/beforeShellExecution-Shell", swaps)),
      ]);
      expect(replies).toEqual(["deny", "deny"]);
    }
    expect(loggedEvents(box)).toHaveLength(5);
  });

  test("draws its advice once", () => {
    const box = installed({ "app.js": "" });
    box.write({ "app.js": SWALLOWS });
    const payload = recorded(box.root, "cursor/postToolUse-Write");
    expect(runHook(box, "cursor", payload).reply.additional_context).toContain("U-17");
    expect(runHook(box, "claude-code", payload).reply).toEqual({});
  });

  test("is not confused with the agent sending it again", () => {
    const box = installed();
    for (let call = 0; call < 2; call++) {
      runHook(box, "devin", recorded(box.root, "windsurf/PreToolUse-exec"));
      runHook(box, "cascade", recorded(box.root, "windsurf/pre_run_command-shell.cascade"));
    }
    expect(loggedEvents(box)).toHaveLength(2);
  });
});

test("Cline's earlier hook still runs, and both are heard", () => {
  const script = `#!/bin/sh\necho logging\ngrep -q forbidden && echo '{"cancel":true,"errorMessage":"mine"}' || echo '{"contextModification":"hello"}'\n`;
  const box = installed({}, ["--agent", "codex"]);
  box.write({ ".clinerules/hooks/PreToolUse": script.replace("echo logging\n", "") });
  fs.chmodSync(box.path(".clinerules/hooks/PreToolUse"), 0o755);
  vibelock(box, ["setup", "--agent", "cline"]);
  const reply = (command: string) =>
    runHook(box, "cline", recorded(box.root, "cline/PreToolUse-execute_command.legacy", { "touch made": command }))
      .reply;
  expect(reply("ls")).toEqual({ contextModification: "hello" });
  expect(reply("forbidden")).toEqual({ cancel: true, errorMessage: "mine" });
  fs.writeFileSync(box.path(".clinerules/hooks/PreToolUse-before-vibelock"), script);
  expect(reply("git reset --hard")).toEqual({
    cancel: true,
    errorMessage: expect.stringContaining("GIT-02"),
    contextModification: "hello",
  });
});

test.each([
  [
    "is a Node script in a module package",
    "#!/usr/bin/env node\nconsole.log(JSON.stringify({ cancel: true }))",
    { cancel: true },
  ],
  ["goes by its own name", `#!/bin/bash\n[ "\${0##*/}" = PreToolUse ] && echo '{"cancel":true}'`, { cancel: true }],
  ["fails", "#!/bin/sh\nexit 3", { cancel: false, contextModification: expect.stringContaining("exit code 3") }],
])("Cline's earlier hook is heard when it %s", (_name, script, reply) => {
  const box = installed({ "package.json": '{"type":"module"}', ".clinerules/hooks/PreToolUse": script }, ["--dry-run"]);
  fs.chmodSync(box.path(".clinerules/hooks/PreToolUse"), 0o755);
  expect(vibelock(box, ["setup"])).toMatchObject({ status: 0, stderr: "" });
  const run = runHook(box, "cline", recorded(box.root, "cline/PreToolUse-run_commands.vscode"));
  expect(run.reply, `the hook ended with ${run.status}: ${run.stderr}`).toEqual(reply);
});

test("a command that Cascade runs outside the project is still judged from the project", () => {
  const box = installed();
  const payload = recorded(box.home, "windsurf/pre_run_command-shell.cascade", { "touch made": "rm -rf taxes" });
  expect(runHook(box, "cascade", payload)).toMatchObject({ status: 2, stderr: expect.stringContaining("FS-01") });
});

test("a code rule that the user raised to error is refused in any profile", () => {
  const box = installed({ "vibelock.yaml": "rules:\n  U-17: error\n" }, []);
  const write = (content: string) =>
    runHook(box, "claude-code", claudeCall(box, "Write", { file_path: box.path("a.js"), content }));
  expect([decisionOf(write(SWALLOWS)), write("debugger;").stdout]).toEqual(["deny", ""]);
});

describe("the launcher", () => {
  test("needs no PATH, and takes a state folder with odd characters", () => {
    const box = installed({}, ["--dry-run"], { name: "my 'próject' $HOME" });
    const env = { VIBELOCK_HOME: path.join(box.base, "it's $(state) dir") };
    vibelock(box, ["setup"], { env });
    expect(
      decisionOf(runHook(box, "claude-code", bash(box, "git reset --hard"), { env: { ...env, PATH: "/nowhere" } })),
    ).toBe("deny");
    fs.symlinkSync(`${env.VIBELOCK_HOME}/bin/vibelock`, box.path("linked"));
    expect(runCommand(box, "./linked stats --json", "").reply.total).toBe(1);
  });

  test("finds the next Node when nvm's is upgraded, passing over one too old", () => {
    const box = installed();
    const versions = `${box.home}/.nvm/versions/node`;
    const fake = (version: string, script: string) => {
      fs.mkdirSync(`${versions}/${version}/bin`, { recursive: true });
      fs.writeFileSync(`${versions}/${version}/bin/node`, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    };
    fake("v16.0.0", "echo v16.0.0");
    fake("v22.1.0", `echo used >&2; exec '${process.execPath}' "$@"`);
    const launcher = `${box.home}/.vibelock/bin/vibelock-hook`;
    fs.writeFileSync(
      launcher,
      fs.readFileSync(launcher, "utf8").replace(process.execPath, `${versions}/v20.19.0/bin/node`),
    );
    const run = runHook(box, "claude-code", bash(box, "git reset --hard"), { env: { PATH: "/nowhere" } });
    expect([decisionOf(run), run.stderr]).toEqual(["deny", "used\n"]);
  });

  test("has a form for Windows that needs no POSIX shell", () => {
    const box = installed();
    const command = JSON.parse(box.read(".codex/hooks.json")).hooks.PreToolUse[0].hooks[0].commandWindows;
    expect(command).toMatch(/^node -e "[^"$%`]+" codex$/);
    expect(decisionOf(runCommand(box, command, bash(box, "git reset --hard")))).toBe("deny");
    expect(loggedEvents(box)).toMatchObject([{ host: "codex" }]);
    expect(runCommand(box, command, "{}", { env: { HOME: box.root } }).reply.systemMessage).toContain("not installed");
  });
});

test("a routine command loads only a few files of code", () => {
  const box = installed();
  const runtime = `${box.home}/.vibelock/runtime`;
  // Each file that a run loads gets a code cache beside it.
  const caches = () => fs.readdirSync(runtime, { recursive: true }).filter((file) => file.endsWith(".cache"));
  for (const file of caches()) fs.rmSync(path.join(runtime, file));
  runHook(box, "claude-code", bash(box, "git status --short | head -20"));
  expect(caches().map((file) => path.basename(file).split(".")[0])).toEqual(["hook-main", "hook-shell"]);
});
