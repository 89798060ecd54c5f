import fs from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { copilot as installer } from "../../src/hosts/copilot/install.ts";
import { copilot } from "../../src/hosts/copilot/protocol.ts";
import { protocolFor } from "../../src/hosts/protocols.ts";
import { tampering } from "../../src/protect/tampering.ts";
import { resolveScope } from "../../src/setup/scope.ts";
import { cleanIn, setUpIn } from "../setup/in-process.ts";
import { loggedEvents, recorded } from "../support/hooks.ts";
import { type Files, scratch, writeFiles } from "../support/scratch.ts";

const HOOKS = ".github/hooks/vibelock.json";
const RESET = { "touch made": "git reset --hard" };

function project(files: Files = {}, agents = ["copilot"]) {
  const box = scratch(files).enter();
  setUpIn(box.root, { agents });
  return { ...box, scope: resolveScope({ project: box.root }) };
}

const send = async (source: string, payload: object) => (await dispatch(source, () => JSON.stringify(payload))).stdout;
const decode = (name: string, more: object) => copilot.decode({ ...recorded("/project", `copilot/${name}`), ...more });

test.each([
  ["ok\n<shellId: 0 completed with exit code 0>", true],
  ["<exited with exit code 0>", true],
  ["<shellId: 0 completed with exit code 0>\n<shellId: 1 completed with exit code 3>", false],
  ["<shellId: 0 completed with exit code 0>\n<command with shellId: 1 is still running>", undefined],
])("the result %j means succeeded: %s", (textResultForLlm, succeeded) => {
  expect(decode("postToolUse-bash", { toolResult: { textResultForLlm } }).succeeded).toBe(succeeded);
});

test.each([
  ["bash", '{"command":"ls"}', { commands: ["ls"] }],
  ["bash", { command: "ls", mode: "async" }, { background: true }],
  ["str_replace_editor", { command: "view", path: "a" }, { kind: "read" }],
  ["str_replace_editor", { command: "create", path: "a", file_text: "x" }, { edits: [{ content: "x" }] }],
  ["str_replace_editor", { command: "insert", path: "a", insert_line: 0, new_str: "x" }, { edits: [{ line: 1 }] }],
])("reads %s with %j", (toolName, toolArgs, action) => {
  expect(decode("preToolUse-bash", { toolName, toolArgs }).action).toMatchObject(action);
});

test.each(["claude-code/PreToolUse-Bash", "claude-code/Stop", "codex/PreToolUse-Bash"])(
  "%s is not Copilot's",
  (name) => {
    expect(protocolFor("claude-code", recorded("/project", name)).host).not.toBe("copilot");
  },
);

describe("Claude Code's hook, which stands in two files", () => {
  test.each([
    [
      "copilot",
      "copilot/preToolUse-bash",
      "copilot/PreToolUse-Bash.claude-format",
      { timestamp: "2026-12-21T00:00:00Z" },
    ],
    ["cursor", "cursor/beforeShellExecution-Shell", "cursor/preToolUse-Shell", { tool_use_id: "later" }],
  ])("is answered for %s, and logged once for each call", async (host, own, borrowed, later) => {
    const box = project({}, ["claude-code", host]);
    const payload = recorded(box.root, borrowed, RESET);
    for (const call of [payload, payload, { ...payload, ...later }, { ...payload, ...later }]) {
      const reply = JSON.parse((await send("claude-code", call)) ?? "");
      expect(reply.permissionDecision ?? reply.permission).toBe("deny");
    }
    expect(loggedEvents(box).map((event) => event.host)).toEqual([host, host]);

    await send(host, recorded(box.root, own));
    await send("claude-code", recorded(box.root, borrowed));
    await send("claude-code", recorded(box.root, borrowed));
    expect(loggedEvents(box)).toHaveLength(3);
  });
});

test("the user is asked once for a call, however long the answer takes", async () => {
  const box = project({}, ["claude-code", "copilot"]);
  const [own, borrowed] = ["preToolUse-view", "PreToolUse-Read.claude-format"].map((name) =>
    recorded(box.root, `copilot/${name}`, { "app.js": ".env" }),
  );
  expect(await send("copilot", own)).toContain('"ask"');
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect([await send("claude-code", borrowed), await send("claude-code", borrowed)]).toEqual([undefined, undefined]);
  expect(loggedEvents(box)).toHaveLength(1);
  expect(await send("claude-code", { ...borrowed, timestamp: "2026-12-21T00:00:00Z" })).toContain('"ask"');
});

test("a pass is silence, and a payload that cannot be read goes on with a notice", async () => {
  const box = project();
  expect(await send("copilot", recorded(box.root, "copilot/preToolUse-bash"))).toBeUndefined();
  expect(JSON.parse((await send("copilot", { cwd: box.root })) ?? "")).toEqual({
    type: "progress",
    message: expect.stringContaining("not checked"),
  });
});

test.each([
  [".github/copilot-instructions.md", true],
  [".github/hooks/audit.json", true],
  [".github/instructions/api.instructions.md", true],
  [".github/workflows/ci.yml", false],
  [".github/hooks/pre-commit", false],
  [".github/agents/README.md", false],
  ["AGENTS.md", false],
])("%s is a sign of Copilot: %s", (file, isSign) => {
  const box = scratch({ [file]: "" }, { git: false }).enter();
  expect(installer.detect(resolveScope({ project: box.root }))).toBe(isSign);
});

test("the hook command never changes, and its own rules come and go with Claude Code's", () => {
  const box = project({ ".github/hooks/audit.json": "{}" });
  expect(JSON.parse(box.read(HOOKS)).hooks.agentStop).toMatchInlineSnapshot(`
    [
      {
        "bash": "{ h="\${VIBELOCK_HOME:-$HOME/.vibelock}/bin/vibelock-hook"; set -- copilot; test -x "$h" && . "$h"; echo "{\\"type\\":\\"progress\\",\\"message\\":\\"vibelock is not installed on this machine, so its guards are off. Run vibelock setup.\\"}"; }",
        "powershell": "node -e "try{require((process.env.VIBELOCK_HOME||require('os').homedir()+'/.vibelock')+'/bin/vibelock-hook.cjs')}catch{console.log(JSON.stringify({type:'progress',message:'vibelock is not installed on this machine, so its guards are off. Run vibelock setup.'}))}" copilot",
        "timeoutSec": 120,
        "type": "command",
      },
    ]
  `);
  const own = [".github/instructions/vibelock/index.instructions.md", ".github/agents/planner.agent.md"];
  setUpIn(box.root, { agents: ["claude-code"] });
  expect(own.filter(box.exists)).toEqual([]);
  cleanIn(box.root, ["claude-code"]);
  expect(own.filter(box.exists)).toEqual(own);
  cleanIn(box.root);
  expect(box.git("status", "--porcelain", "--ignored")).toBe("");
  expect(fs.readdirSync(box.path(".github"))).toEqual(["hooks"]);
});

test("doctor knows the ways in which hooks are skipped, and an agent may take none of them", () => {
  const box = project();
  const problems = () => installer.diagnose(box.scope, box.scope).map((one) => `${one.severity}: ${one.message}`);
  const state = `${box.home}/.copilot/config.json`;
  const trusting = `// Managed automatically.\n${JSON.stringify({ trustedFolders: [box.base] })}`;
  expect(problems()).toEqual([expect.stringMatching(/^warning: .*not yet trusted/)]);
  writeFiles("/", { [state]: JSON.stringify({ trustedFolders: [`${box.root}-other`] }) });
  expect(problems()).toEqual([expect.stringMatching(/^error: .*not yet trusted/)]);
  writeFiles("/", { [state]: trusting });
  expect(problems()).toEqual([]);
  expect(tampering(box.scope, state, trusting, "{}")).toContain("no longer trusts");

  const hooks = box.read(HOOKS);
  for (const [file, earlier, text, cause] of [
    [HOOKS, hooks, `// Ours\n${hooks}`, "has a comment"],
    [HOOKS, hooks, `\uFEFF${hooks}`, "byte-order mark"],
    [HOOKS, hooks, hooks.replace('"version": 1', '"version": 2'), "other than 1"],
    [HOOKS, hooks, hooks.replace("{", '{"disableAllHooks":true,'), "disableAllHooks"],
    [".github/copilot/settings.json", "{}", '{"disableAllHooks":true}', "disableAllHooks"],
    [".claude/settings.local.json", "{}", '{"disabledHooks":["one"]}', "disabledHooks"],
  ] as const) {
    box.write({ [file]: text });
    expect(problems()).toEqual([expect.stringContaining(cause)]);
    expect(tampering(box.scope, box.path(file), earlier, text)).toContain(cause);
    box.write({ [file]: earlier });
  }
  expect(tampering(box.scope, box.path(HOOKS), hooks, hooks.replace("bash|", ""))).toContain("hook entries");
  expect(tampering(box.scope, box.path(".github/copilot/settings.json"), "{}", '{"model":"x"}')).toBeUndefined();
});
