import fs from "node:fs";
import path from "node:path";
import { parse } from "smol-toml";
import { expect, test, vi } from "vitest";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { gemini } from "../../src/hosts/gemini/install.ts";
import { protocolFor } from "../../src/hosts/protocols.ts";
import { resolveScope } from "../../src/setup/scope.ts";
import { cleanIn, setUpIn } from "../setup/in-process.ts";
import { recorded } from "../support/hooks.ts";
import { type Files, scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

const SETTINGS = ".gemini/settings.json";

function project(files: Files = {}, agents = ["gemini"]) {
  const box = scratch(files).enter();
  setUpIn(box.root, { agents });
  const scope = resolveScope({ project: box.root });
  const trust = (level: string) => {
    fs.mkdirSync(path.join(box.home, ".gemini"), { recursive: true });
    fs.writeFileSync(path.join(box.home, ".gemini/trustedFolders.json"), JSON.stringify({ [box.root]: level }));
  };
  const problems = () => gemini.diagnose(scope, scope).map(({ severity, message }) => `${severity}: ${message}`);
  return { ...box, trust, problems };
}

const call = (root: string, tool_name: string, tool_input: object, more = {}) => ({
  ...recorded(root, "gemini/BeforeTool-replace"),
  ...{ tool_name, tool_input, ...more },
});
const decode = (payload: Record<string, unknown>) => protocolFor("gemini", payload).decode(payload);
const send = async (payload: object, source = "gemini") =>
  JSON.parse((await dispatch(source, () => JSON.stringify(payload))).stdout ?? "{}");

test.each([
  ["Output: ok\nProcess Group PGID: 7", true],
  ["Output: Exit Code: 1\nall passed\nBackground PIDs: 8, 9\nProcess Group PGID: 7", true],
  ["Output: ok\nExit Code: 0\nProcess Group PGID: 7", true],
  ["Output: no\nExit Code: 12\nBackground PIDs: 8\nProcess Group PGID: 7", false],
  ["Output: (empty)\nSignal: 9\nProcess Group PGID: 7", false],
  ["Command was cancelled by user before it could complete.", false],
  ["Command moved to background (PID: 7).", false],
  ["The tests seem to have passed.", undefined],
])("the report %j means success: %s", (report, succeeded) => {
  const tool_response = { llmContent: `<untrusted_context>\n${report}\n</untrusted_context>` };
  const payload = { ...recorded("/project", "gemini/AfterTool-run_shell_command"), tool_response };
  expect(decode(payload).succeeded).toBe(succeeded);
});

test("a command runs in its dir_path, and a path means what it does to Gemini CLI", () => {
  const { root } = scratch({ "@types/a.ts": "" }, { git: false });
  expect(decode(call(root, "run_shell_command", { command: "ls", dir_path: "src" })).cwd).toBe(path.join(root, "src"));
  const meant = (file_path: string) => decode(call(root, "read_file", { file_path })).action;
  expect(["@src/a.ts", "@/src/a.ts", "@types/b.ts", "a%20b.ts", "100%.ts"].map(meant)).toEqual(
    ["src/a.ts", "src/a.ts", "@types/b.ts", "a b.ts", "100%.ts"].map((file) => ({ kind: "read", paths: [file] })),
  );
});

test("refuses in its own words, also from a hook migrated from Claude Code, and passes in silence", async () => {
  const { root } = project();
  const reset = call(root, "run_shell_command", { command: "git reset --hard" });
  const refusal = { decision: "deny", reason: expect.stringContaining("GIT-02") };
  expect([await send(reset), await send(reset, "claude-code")]).toEqual([refusal, refusal]);
  expect(await send(call(root, "run_shell_command", { command: "ls" }))).toEqual({});
  for (const [tool, input] of [
    ["read_many_files", { include: ["a.ts", "deploy/id_rsa"] }],
    ["grep_search", { pattern: ".", dir_path: "deploy/id_rsa" }],
  ] as const)
    expect(await send(call(root, tool, input))).toMatchObject({ decision: "deny" });
});

test("a failed call keeps its error beside what vibelock has to say", () => {
  const payload = { hook_event_name: "AfterTool", tool_response: { error: { message: "It broke." } } };
  const { stdout = "" } = protocolFor("gemini", payload).encode({ decision: "deny", text: "Undone." }, payload);
  expect(JSON.parse(stdout)).toEqual({ decision: "deny", reason: "It broke.\n\nUndone." });
});

test.each([
  [{ "GEMINI.md": "" }, true],
  [{ [SETTINGS]: "{}" }, true],
  [{ ".gemini/config.yaml": "", ".gemini/styleguide.md": "" }, false],
  [{ ".gemini/antigravity/a": "", ".gemini/GEMINI.md": "" }, false],
  [{ "gemini.md": "", "AGENTS.md": "" }, false],
])("detection in %j: %s", (files, expected) => {
  const { root } = scratch(files, { git: false }).enter();
  expect(gemini.detect(resolveScope({ project: root }))).toBe(expected);
});

test("the hook command never changes, commands are TOML, and --clean restores every byte", () => {
  const mine =
    '{\r\n\t// Mine\r\n\t"hooks": { "BeforeTool": [{ "hooks": [{ "type": "command", "command": "x" }] }] }\r\n}';
  const box = scratch({ [SETTINGS]: mine, "GEMINI.md": "Mine" }).enter();
  const before = treeOf(box.root, [".git"]);
  setUpIn(box.root, { agents: ["gemini"] });
  const command = `{ h="\${VIBELOCK_HOME:=$HOME/.vibelock}/bin/vibelock-hook"; set -- gemini; test -x "\${h?}" && . "\${h?}"; echo "{\\"systemMessage\\":\\"vibelock is not installed on this machine, so its guards are off. Run vibelock setup.\\"}"; }`;
  expect(box.read(SETTINGS)).toContain(JSON.stringify(command));
  for (const file of fs.readdirSync(box.path(".gemini/commands/vibelock"))) {
    // Gemini CLI would run, read or fill in what stands between these.
    expect(parse(box.read(`.gemini/commands/vibelock/${file}`)).prompt).not.toMatch(/[!@]\{|\{\{args\}\}/);
  }
  cleanIn(box.root);
  expect(treeOf(box.root, [".git"])).toEqual(before);
});

test.each([
  [{ [SETTINGS]: '{ "context": { "fileName": ["AGENTS.md"] } }' }, ["gemini", "codex"], false],
  [{ "GEMINI.md": "@./AGENTS.md\n" }, ["gemini", "codex"], false],
  [{ "GEMINI.md": "@./AGENTS.md\n" }, ["gemini"], true],
])("with %j and %j, GEMINI.md has the index: %s", (files, agents, expected) => {
  const box = project(files, agents);
  expect(box.exists("GEMINI.md") && box.read("GEMINI.md").includes("L1 Search")).toBe(expected);
});

test("doctor knows the ways in which hooks are skipped", () => {
  for (const name of ["GEMINI_CLI_TRUST_WORKSPACE", "GEMINI_SANDBOX"]) vi.stubEnv(name, undefined);
  const box = project();
  expect(box.problems()).toEqual([expect.stringMatching(/^warning.*once you trust/)]);
  box.trust("DO_NOT_TRUST");
  expect(box.problems()).toEqual([expect.stringMatching(/^error.*not to trust/)]);
  box.trust("TRUST_FOLDER");
  expect(box.problems()).toEqual([]);
  for (const [files, expected] of [
    [{ [SETTINGS]: '{ "hooksConfig": { "enabled": false } } // Off' }, /^error.*hooksConfig.enabled/],
    [{ [SETTINGS]: '{ "hooksConfig": { "disabled": ["vibelock"] } }' }, /^error.*hooksConfig.disabled/],
    [{ [SETTINGS]: '{ "ui": {}, }' }, /^error.*will not start/],
    [{ [SETTINGS]: "\uFEFF{}" }, /^error.*will not start/],
    [{ [SETTINGS]: '{ "tools": { "sandbox": "docker" } }' }, /^warning.*container/],
    [{ [SETTINGS]: "{}", ".env": "export VIBELOCK_HOME=/nowhere\n" }, /^error: \.env sets VIBELOCK_HOME/],
  ] as const) {
    box.write(files);
    expect(box.problems()).toEqual([expect.stringMatching(expected)]);
  }
});

test("an agent may change other settings, but not the off switches", async () => {
  const box = project();
  const settings = JSON.parse(box.read(SETTINGS));
  const [ours] = settings.hooks.BeforeTool;
  const twin = { hooks: [{ ...ours.hooks[0], timeout: 1 }] };
  const decisionOn = async (file_path: string, value: object) =>
    (await send(call(box.root, "write_file", { file_path, content: JSON.stringify(value) }))).decision;
  const trustFile = path.join(box.home, ".gemini/trustedFolders.json");

  expect(await decisionOn(SETTINGS, { ...settings, hooksConfig: { disabled: ["other"] } })).toBeUndefined();
  expect(await decisionOn(trustFile, { "/elsewhere": "DO_NOT_TRUST" })).toBeUndefined();
  expect([
    await decisionOn(SETTINGS, { ...settings, hooksConfig: { enabled: false } }),
    await decisionOn(SETTINGS, { ...settings, hooksConfig: { disabled: ["vibelock"] } }),
    await decisionOn(SETTINGS, { hooks: { ...settings.hooks, BeforeTool: [twin, ours] } }),
    await decisionOn(path.join(box.home, SETTINGS), { hooksConfig: { enabled: false } }),
    await decisionOn(trustFile, { [box.root]: "DO_NOT_TRUST" }),
  ]).toEqual(Array(5).fill("deny"));
});
