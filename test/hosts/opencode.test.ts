import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { afterEach, describe, expect, test, vi } from "vitest";
import { opencode } from "../../src/hosts/opencode/install.ts";
import { protocolFor } from "../../src/hosts/protocols.ts";
import { resolveScope } from "../../src/setup/scope.ts";
import { cleanIn, setUpIn } from "../setup/in-process.ts";
import { vibelock } from "../support/cli.ts";
import { installed, recorded } from "../support/hooks.ts";
import { type Files, scratch, writeFiles } from "../support/scratch.ts";

const PLUGIN = ".opencode/plugins/vibelock.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function entered(files: Files = {}) {
  const box = scratch(files);
  vi.stubEnv("HOME", box.home);
  for (const name of ["VIBELOCK_HOME", "XDG_CONFIG_HOME", "CLAUDE_CONFIG_DIR", "CODEX_HOME"])
    vi.stubEnv(name, undefined);
  return box;
}

test("a command has its own folder and exit code", () => {
  const payload = recorded("/project", "opencode/tool.execute.after-bash");
  const decode = () => protocolFor("opencode", payload).decode(payload);
  expect(decode()).toMatchObject({ cwd: "/project", succeeded: true });
  payload.input.args.workdir = "web";
  payload.output.metadata.exit = null;
  expect(decode()).toMatchObject({ cwd: "/project/web", workspace: "/project", succeeded: false });
});

test.each([
  [[], [], "AGENTS.md"],
  [["CLAUDE.md"], [], "CLAUDE.md"],
  [["AGENTS.md", "CLAUDE.md"], [], "AGENTS.md"],
  [[], ["codex"], "AGENTS.md"],
  [[], ["roo"], "AGENTS.md"],
  [[], ["claude-code"], "CLAUDE.md"],
  [["AGENTS.md"], ["claude-code"], "CLAUDE.md .opencode/vibelock/index.md"],
])("with %j and %j, the index is in %s until --clean", (names, others, expected) => {
  const box = entered(Object.fromEntries(names.map((name) => [name, "Mine.\r\n"])));
  setUpIn(box.root, { agents: ["opencode", ...others] });
  const places = ["AGENTS.md", "CLAUDE.md", ".opencode/vibelock/index.md", ".roo/rules/vibelock.md"];
  expect(places.filter((file) => box.exists(file) && /\bL1\b/.test(box.read(file))).join(" ")).toBe(expected);
  cleanIn(box.root);
  expect(box.git("status", "--porcelain", "--ignored")).toBe("");
});

test("the user's agents keep their names, and AGENTS.md alone is no sign of OpenCode", () => {
  const box = entered({ "AGENTS.md": "Mine.\n" });
  const isDetected = () => opencode.detect(resolveScope({ project: box.root }));
  expect(isDetected()).toBe(false);
  box.write({
    "opencode.jsonc": '// mine\n{"agent":{"planner":{"prompt":"Plan."}}}',
    ".opencode/agent/architect.md": "",
  });
  expect(isDetected()).toBe(true);
  setUpIn(box.root, { agents: ["opencode"] });
  const isInstalled = (name: string) => box.exists(`.opencode/agents/${name}.md`);
  expect(["planner", "architect", "tdd-guide"].filter(isInstalled)).toEqual(["tdd-guide"]);
});

test("doctor runs the plugin, and knows the variable that turns it off", () => {
  const box = installed({ "package.json": '{"type":"commonjs"}' }, ["--agent", "opencode"]);
  const { stdout } = vibelock(box, ["doctor", "--json"], { env: { OPENCODE_PURE: "1" } });
  expect(JSON.parse(stdout).hosts[0].problems).toMatchObject([{ message: expect.stringContaining("OPENCODE_PURE") }]);
});

describe("the plugin", () => {
  /** With a shell script in place of vibelock's launcher. */
  async function load(script?: string) {
    const box = entered();
    setUpIn(box.root, { agents: ["opencode"] });
    if (script) {
      writeFiles(box.home, { ".vibelock/bin/vibelock-hook": `#!/bin/sh\n${script}\n` });
      fs.chmodSync(`${box.home}/.vibelock/bin/vibelock-hook`, 0o755);
    }
    vi.spyOn(fs, "write").mockImplementation(() => undefined);
    const [showToast, promptAsync] = [vi.fn(async () => true), vi.fn(async () => true)];
    const plugin = await import(pathToFileURL(box.path(PLUGIN)).href);
    const hooks = await plugin.vibelock({
      directory: box.root,
      client: { tui: { showToast }, session: { promptAsync } },
    });
    const prompt = (part: object) =>
      hooks["chat.message"]({ sessionID: "s" }, { message: { agent: "plan" }, parts: [{ type: "text", ...part }] });
    const emit = (type: string, properties: object = { sessionID: "s" }) =>
      hooks.event({ event: { type, properties } });
    return { box, hooks, showToast, promptAsync, prompt, emit };
  }

  test.each([
    [undefined, "not installed"],
    ["exit 3", "its hook failed (3)"],
    ["echo oops", "its hook failed (SyntaxError)"],
    ["echo vibelock could not start >&2", "could not start"],
  ])("blocks nothing when the launcher is `%s`, and says so once", async (script, notice) => {
    const { hooks, showToast } = await load(script);
    for (const callID of ["a", "b"]) await hooks["tool.execute.before"]({ tool: "bash", callID }, { args: {} });
    expect(showToast.mock.calls).toMatchObject([[{ body: { message: expect.stringContaining(notice) } }]]);
  });

  test("takes a turn up again once, as the same agent, and not after an interruption", async () => {
    const { promptAsync, prompt, emit } = await load(
      `case $(cat) in *idle*) echo '{"refusal":"vibelock: test"}';; esac`,
    );
    await prompt({ text: "go" });
    await emit("session.idle");
    await prompt({ text: "vibelock: test", synthetic: true });
    await emit("session.idle");
    await prompt({ text: "go" });
    await emit("session.error");
    await emit("session.idle");
    expect(promptAsync.mock.calls).toMatchObject([[{ body: { agent: "plan", parts: [{ text: "vibelock: test" }] } }]]);
  });

  test("counts a subagent's call to its parent, and adds advice to an MCP tool's result", async () => {
    const { box, hooks, emit } = await load(`cat > sent.json; echo '{"context":"mind"}'`);
    await emit("session.created", { info: { id: "child", parentID: "s" } });
    const result = { content: [] };
    await hooks["tool.execute.after"]({ tool: "db_query", sessionID: "child", args: {} }, result);
    expect(JSON.parse(box.read("sent.json")).conversation).toBe("s");
    expect(result.content).toEqual([{ type: "text", text: "mind" }]);
  });
});
