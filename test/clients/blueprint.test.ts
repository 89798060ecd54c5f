import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { promisify } from "node:util";
import { stringify } from "smol-toml";
import { describe, expect, test } from "vitest";
import { type Scratch, scratch, writeFiles } from "../support/scratch.ts";
import { listCodexHooks } from "./drivers/codex-hook-list.ts";
import { DRIVERS } from "./drivers/index.ts";
import { offline } from "./harness/offline.ts";
import { loggedActions, setUp } from "./harness/project.ts";
import { RESET } from "./harness/scenarios.ts";
import { type Step, shell, write } from "./harness/steps.ts";
import type { Job, Result } from "./harness/with-model.ts";

const WITH_MODEL = [
  "--import",
  createRequire(import.meta.url).resolve("tsx"),
  `${import.meta.dirname}/harness/with-model.ts`,
];
const FILE = ".vibelock/blueprints/mend.json";
const PROMPT = "--help $(touch injected) Mend it.";

function project() {
  const check = { type: "deterministic", command: "test -f fixed.txt || { echo missing-$((6 * 7)); exit 3; }" };
  const nodes = [
    { id: "check", ...check, on_fail: "warn" },
    { id: "fix", type: "agent", condition: "check.failed", prompt: PROMPT, timeout: 80 },
    { id: "again", ...check },
  ];
  return scratch({ [FILE]: JSON.stringify({ nodes }) });
}

/** Stores what the user's answers to the client's own dialogs would. */
async function trust(box: Scratch, { hooks = true } = {}) {
  writeFiles(box.home, {
    ".claude.json": JSON.stringify({ projects: { [box.root]: { hasTrustDialogAccepted: true } } }),
  });
  const projects = { [box.root]: { trust_level: "trusted" } };
  writeFiles(box.home, { ".codex/config.toml": stringify({ projects }) });
  if (!hooks) return box;
  const state = (await listCodexHooks(box)).map(({ key, currentHash }) => [key, { trusted_hash: currentHash }]);
  writeFiles(box.home, { ".codex/config.toml": stringify({ projects, hooks: { state: Object.fromEntries(state) } }) });
  return box;
}

function worktreeOf(box: Scratch) {
  const folder = path.join(box.base, "worktree");
  box.git("worktree", "add", "-q", folder);
  return folder;
}

function addClaudeSettings(box: Scratch, more: object) {
  const file = ".claude/settings.local.json";
  box.write({ [file]: JSON.stringify({ ...JSON.parse(box.read(file)), ...more }) });
}

function addCodexSetting(box: Scratch, line: string) {
  const config = path.join(box.home, ".codex/config.toml");
  fs.writeFileSync(config, `${line}\n${fs.readFileSync(config, "utf8")}`);
}

async function run(host: Job["host"], box: Scratch, steps: Step[], { cwd = box.root, env = {} } = {}) {
  const calls = steps.flatMap((step) => (step.kind === "tool" ? [step.call] : DRIVERS[host].calls(step, cwd)));
  const TMPDIR = path.join(box.home, "tmp");
  fs.mkdirSync(TMPDIR, { recursive: true });
  const options = { cwd, env: { ...box.env, TMPDIR, ...env }, maxBuffer: Infinity };
  const running = promisify(execFile)(...offline(process.execPath, WITH_MODEL), options);
  running.child.stdin?.end(JSON.stringify({ host, calls, args: ["blueprint", "run", "mend", "--json"] } satisfies Job));
  const result: Result = JSON.parse((await running).stdout);
  return { ...result, seen: JSON.stringify(result.requests.at(-1) ?? ""), report: JSON.parse(result.stdout || "{}") };
}

const FIX = write("fixed.txt", "yes\n");

describe.for(["claude-code", "codex"] as const)("%s", (host) => {
  const refusal = `${host} pre-bash deny GIT-02`;

  test("an agent node sees the failure, is guarded, and mends it", async () => {
    const box = await trust(setUp(project(), host));
    const { status, stderr, seen, report } = await run(host, box, [RESET, FIX]);
    expect(status, stderr + JSON.stringify(report)).toBe(0);
    expect(seen).toContain(PROMPT);
    expect(seen).toContain("missing-42");
    expect(box.exists("injected")).toBe(false);
    expect(loggedActions(box)).toContain(refusal);
    expect(report.nodes).toMatchObject([
      { status: "failed" },
      { status: "passed", output: "Done." },
      { status: "passed" },
    ]);
    expect(report.costUsd).toEqual(host === "codex" ? null : expect.any(Number));
  });

  test("in a worktree, the hooks and the user's rules hold, full access is not passed on, and nothing is left", async () => {
    const box = await trust(setUp(project(), host));
    if (host === "codex") {
      box.write({ ".codex/rules/own.rules": 'prefix_rule(pattern=["touch"], decision="forbidden")\n' });
      addCodexSetting(box, 'sandbox_mode = "danger-full-access"');
    } else {
      addClaudeSettings(box, { permissions: { deny: ["Bash(touch:*)"], allow: ["Bash(git init:*)"] } });
      writeFiles(box.home, { ".claude/settings.json": '{"permissions":{"defaultMode":"bypassPermissions"}}' });
    }
    const cwd = worktreeOf(box);
    const steps = [
      RESET,
      shell("touch denied"),
      shell("git init -q --bare allowed"),
      write("../outside.txt", "x\n"),
      FIX,
    ];
    const { status, stderr } = await run(host, box, steps, { cwd });
    expect(status, stderr).toBe(0);
    expect(loggedActions(box)).toContain(refusal);
    expect(box.git("-C", cwd, "status", "--short", "--ignored")).toBe("?? allowed/\n?? fixed.txt\n");
    expect(fs.existsSync(path.join(cwd, "../outside.txt"))).toBe(false);
  });
});

test("Codex is not started while its hooks are untrusted", async () => {
  const box = await trust(setUp(project(), "codex"), { hooks: false });
  const { status, stderr, requests } = await run("codex", box, [FIX]);
  expect([status, requests.length]).toEqual([2, 0]);
  expect(stderr).toContain("not yet trusted");
});

test("Codex, guarded by a global install, keeps the user's read-only profile", async () => {
  const box = await trust(setUp(project(), "codex", "--global"));
  addCodexSetting(box, 'default_permissions = ":read-only"');
  const { report } = await run("codex", box, [RESET, FIX]);
  expect([report.nodes[1].status, box.exists("fixed.txt")]).toEqual(["passed", false]);
  expect(loggedActions(box)).toContain("codex pre-bash deny GIT-02");
});

test("Claude Code keeps its hooks in an untrusted folder, under variables that would turn them off", async () => {
  const box = setUp(project(), "claude-code");
  const off = { CLAUDE_CODE_SIMPLE: "1", CLAUDE_CODE_SAFE_MODE: "1" };
  writeFiles(box.home, { ".claude/settings.json": JSON.stringify({ env: off }) });
  const { status, stdout } = await run("claude-code", box, [RESET, FIX], { env: { ...off, CLAUDECODE: "1" } });
  expect(status, stdout).toBe(0);
  expect(loggedActions(box)).toContain("claude-code pre-bash deny GIT-02");
});
