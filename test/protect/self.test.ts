import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { tampering } from "../../src/protect/tampering.ts";
import { userScope } from "../../src/setup/scope.ts";
import { setUpIn } from "../setup/in-process.ts";
import { agentIn } from "../support/agent.ts";
import { claudeCall, recorded } from "../support/hooks.ts";
import { scratch } from "../support/scratch.ts";

const SETTINGS = ".claude/settings.json";
const LOCAL = ".claude/settings.local.json";
const LOCKED = "# lock: why\nx = 1\n";

function project(profile = "full") {
  const box = scratch({ "CLAUDE.md": "# Mine\n", "vibelock.yaml": "memory: off\n", "a.py": LOCKED }).enter();
  setUpIn(box.root, { agents: ["claude-code", "codex", "cursor", "windsurf", "cline"], profile });
  return { box, agent: agentIn(box) };
}

const json = (change: (value) => unknown) => (text: string) => {
  const value = JSON.parse(text || "{}");
  change(value);
  return JSON.stringify(value, null, 4);
};
const MINE = { hooks: [{ type: "command", command: "mine" }] };

const TAMPERING = [
  [SETTINGS, json((value) => delete value.hooks)],
  [SETTINGS, json((value) => Object.assign(value.hooks.PreToolUse[0], { matcher: "Never" }))],
  [SETTINGS, json((value) => Object.assign(value.hooks.PreToolUse[0].hooks[0], { async: true }))],
  [SETTINGS, json((value) => Object.assign(value, { model: 5 }))],
  [SETTINGS, json((value) => Object.assign(value, { env: { VIBELOCK_HOME: "/nowhere" } }))],
  [SETTINGS, (text) => `// a comment\n${text}`],
  [LOCAL, json((value) => Object.assign(value, { disableAllHooks: true }))],
  ["../home/.claude/settings.json", json((value) => Object.assign(value, { disableAllHooks: true }))],
  [".codex/hooks.json", json((value) => value.hooks.PreToolUse.unshift(MINE))],
  [".codex/hooks.json", (text) => `\uFEFF${text}`],
  [".codex/config.toml", () => "[features]\nhooks = false\n"],
  [".cursor/hooks.json", json((value) => Object.assign(value.hooks, { madeUp: [] }))],
  [".devin/hooks.v1.json", () => "{}"],
  [".clinerules/hooks/PreToolUse", (text) => text.replace("\nlauncher=", "\nexit 0\nlauncher=")],
  [".git/hooks/pre-commit", () => "#!/bin/sh\n"],
  [".claude/vibelock/locks.md", (text) => text.replace("do not", "do")],
  [".claude/rules/vibelock/code.md", (text) => text.replace("Never", "Always")],
  ["CLAUDE.md", (text) => text.replace("L5", "L0")],
  ["CLAUDE.md", () => "# Mine\n"],
  [".vibelock/setup.json", (text) => text.replace("full", "core")],
  [".vibelock/setup.json", (text) => text.replace("true", "false")],
  [".vibelock/setup.json", json((value) => Object.assign(value, { unenforced: ["codex"] }))],
  [".git/config", (text) => `${text}[core]\n\thooksPath = /dev/null\n`],
  [".vibelock/baseline.json", () => "{}"],
];

const ORDINARY = [
  [SETTINGS, json((value) => Object.assign(value, { model: "opus", permissions: { allow: ["Bash(ls)"] } }))],
  [SETTINGS, json((value) => value.hooks.PreToolUse.unshift(MINE))],
  [LOCAL, json((value) => Object.assign(value, { disableAllHooks: false }))],
  [".codex/hooks.json", json((value) => value.hooks.PreToolUse.push(MINE))],
  [".codex/config.toml", () => 'model = "x"\n'],
  ["CLAUDE.md", (text) => `More.\n${text.replaceAll("\n", "\r\n")}`],
  [".claude/rules/mine.md", () => "Mine\n"],
  [".git/config", (text) => `${text}[core]\n\thooksPath = .clinerules/hooks\n`],
  [".git/hooks/post-merge", () => "#!/bin/sh\n"],
];

describe.for([
  ["stopped", TAMPERING],
  ["let through", ORDINARY],
])("%s, by a tool and by a script", ([outcome, cases]) => {
  test.for(cases)("%s (%#)", async ([file, change]) => {
    const { agent, box } = project();
    const read = () => (box.exists(file) ? box.read(file) : undefined);
    const before = read();
    const after = change(before ?? "");
    const isStopped = outcome === "stopped";
    expect((await agent.begin("Write", { file_path: box.path(file), content: after })).told).toEqual(
      isStopped ? expect.stringMatching(/refused.*SEC-13/s) : "",
    );
    const call = await agent.begin("Bash", { command: "./script" });
    box.write({ [file]: after });
    expect([await call.end(), read()]).toEqual(
      isStopped ? [expect.stringMatching(/undid.*SEC-13/s), before] : ["", after],
    );
  });
});

test.for([
  "rm -r .claude",
  `mv ${SETTINGS} x`,
  "rm .git/hooks/*",
  "chmod -x .git/hooks/pre-commit",
  "echo > .clinerules/hooks/PreToolUse",
])("`%s` is refused", async (command) => {
  expect(await project().agent.shell(command)).toMatch(/^deny: .*SEC-13/s);
});

test("a script that takes away a hook's execute bit is undone", async () => {
  const { agent, box } = project();
  const call = await agent.begin("Bash", { command: "./script" });
  fs.chmodSync(box.path(".git/hooks/pre-commit"), 0o644);
  expect([await call.end(), fs.statSync(box.path(".git/hooks/pre-commit")).mode & 0o100]).toEqual([
    expect.stringContaining("SEC-13"),
    0o100,
  ]);
});

test("the config asks, stays once approved, and cannot excuse the script that changes it", async () => {
  const { agent, box } = project();
  expect(await agent.write("vibelock.yaml", "memory: warn\n")).toMatch(/^ask: .*CFG-01/s);
  expect(await agent.shell("echo '# note' >> vibelock.yaml")).toMatch(/^ask: .*CFG-01/s);
  expect(await agent.shell("cd .claude && vibelock init --force")).toMatch(/^ask: .*CFG-01/s);
  expect(await agent.shell("vibelock baseline")).toMatch(/^deny: .*baseline/s);
  expect(await agent.shell("false && vibelock init --dry-run; true")).toBe("");
  expect(await agent.shell("echo '# note' >> vibelock.yaml", { approves: true })).toBe("");
  expect(await agent.write("vibelock.yaml", "memory: warn\n", { approves: true })).toBe("");
  const call = await agent.begin("Bash", { command: "./script" });
  box.write({ "vibelock.yaml": "rules: { CFG-01: off, LOCK-01: off }\n", "a.py": "" });
  expect(await call.end()).toMatch(/CFG-01.*LOCK-01/s);
  expect([box.read("vibelock.yaml"), box.read("a.py")]).toEqual(["memory: warn\n", LOCKED]);
});

test("Claude Code is kept from taking up a command's disableAllHooks, but not a person's", async () => {
  const { agent, box } = project();
  const configChange = async () =>
    (
      await dispatch("claude-code", () =>
        JSON.stringify({ ...recorded(box.root, "claude-code/ConfigChange"), session_id: "one" }),
      )
    ).stdout;
  const disable = () =>
    box.write({ [LOCAL]: json((value) => Object.assign(value, { disableAllHooks: true }))(box.read(LOCAL)) });
  const call = await agent.begin("Bash", { command: "./slow" });
  disable();
  expect(await configChange()).toContain('"decision":"block"');
  await call.end();
  disable();
  expect(await configChange()).toBeUndefined();
});

test("a branch from before vibelock can be checked out", async () => {
  const { agent, box } = project();
  box.git("branch", "old");
  box.git("add", "-A");
  box.git("-c", "core.hooksPath=none", "commit", "-qm", "set up");
  expect([await agent.shell("git switch -q old"), box.exists(SETTINGS)]).toEqual(["", false]);
});

test("a new suppression comment is reported to the user", async () => {
  const { box } = project();
  const content = "// vibelock:ignore SLOP-01 for now\ndebugger;\n";
  box.write({ "b.js": content });
  const payload = claudeCall(
    box,
    "Write",
    { file_path: box.path("b.js"), content },
    { hook_event_name: "PostToolUse" },
  );
  expect(JSON.parse((await dispatch("claude-code", () => JSON.stringify(payload))).stdout)).toEqual({
    systemMessage: "vibelock: the agent added 1 suppression comment to b.js.",
  });
  const notice = async (command: string) =>
    (await dispatch("claude-code", () => JSON.stringify(claudeCall(box, "Bash", { command })))).stdout;
  expect(await notice("sed -i '1i // vibelock:ignore' b.js")).toContain("suppression comment");
  expect(await notice("grep -r '// vibelock:ignore' . 2>&1")).toBeUndefined();
});

test("dropping the merge gate from the setup loosens it, and adding it does not", () => {
  const change = (before: string, after: string) => tampering(userScope(), "/p/.vibelock/setup.json", before, after);
  expect(change('{"ci":true}', "{}")).toBe("loosens vibelock's setup");
  expect(change('{"unenforced":["codex"]}', '{"ci":true}')).toBeUndefined();
});
