import { pathToFileURL } from "node:url";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, test } from "vitest";
import { SERVER_LAUNCH } from "../../src/setup/mcp-command.ts";
import { vibelock } from "../support/cli.ts";
import { claudeCall, installed, runCommand, runHook } from "../support/hooks.ts";
import { connected, LOCKED, TOKEN } from "../support/mcp.ts";
import type { Scratch } from "../support/scratch.ts";

/** Calls a tool between its hooks, which must have nothing to say. */
async function hooked(box: Scratch, name: string, input: Record<string, unknown>, call: () => Promise<unknown>) {
  const payload = claudeCall(box, `mcp__vibelock__vibelock_${name}`, input);
  expect(runHook(box, "claude-code", payload).stdout).toBe("");
  const result = await call();
  expect(runHook(box, "claude-code", { ...payload, hook_event_name: "PostToolUse" }).stdout).toBe("");
  return result;
}

test("the registered command serves the tools, and the hooks let its calls be", async () => {
  const files = { "pay.py": LOCKED, "vibelock.yaml": "memory: block\ngate:\n  requiredCommands: [echo noise]\n" };
  const box = installed(files, ["--mcp", "--agent", "claude-code", "--profile", "full"]);
  const launch = JSON.parse(box.read(".mcp.json")).mcpServers.vibelock;
  const transport = new StdioClientTransport({ ...launch, cwd: box.root, env: box.env, stderr: "ignore" });
  const { client, call, faults } = await connected(transport);
  const use = (name: string, input = {}) => hooked(box, name, input, () => call(name, input));

  const { tools } = await client.listTools();
  expect(tools.filter(({ annotations }) => !annotations?.readOnlyHint).map(({ name }) => name.slice(9))).toEqual([
    "run_gate",
    "propose_lock_change",
    "open_contract",
    "remember",
    "install_hooks",
  ]);
  expect(await use("check_text", { text: TOKEN })).toMatchObject({ ok: false });
  await use("open_contract", { task: "Fix", allow: ["pay.py"] });
  await use("remember", { fact: "Amounts are in cents." });
  expect(box.read("CLAUDE.md")).toContain("Amounts are in cents.");
  expect((await call("install_hooks", { profile: "core" })).error).toContain("Only the user can lower it");
  await use("install_hooks", { agents: ["cursor"], profile: "strict" });
  expect(box.exists(".cursor/mcp.json")).toBe(true);
  expect((await call("run_gate", { runCommands: true })).commands).toMatchObject([{ status: "passed" }]);
  expect(await call("status")).toMatchObject({
    profile: "strict",
    agents: ["claude-code", "cursor"],
    hooks: { ok: true },
    task: "Fix",
    locks: 1,
  });
  expect(faults).toEqual([]);

  // An install is no cover for what else happened during the call.
  const payload = claudeCall(box, "Bash", { command: "./script.sh" });
  runHook(box, "claude-code", payload);
  box.write({ ".vibelock/setup.json": box.read(".vibelock/setup.json").replace("strict", "core") });
  await call("install_hooks", { profile: "full" });
  runHook(box, "claude-code", { ...payload, hook_event_name: "PostToolUse" });
  expect(box.read(".vibelock/setup.json")).toContain("strict");

  const health = JSON.parse(vibelock(box, ["doctor", "--json", "--agent", "claude-code"]).stdout);
  expect(health).toMatchObject({ ok: true, problems: [], hosts: [{ mcp: ".mcp.json" }] });
});

test("started in the home folder, it serves its client's project, and installs without consent to commands", async () => {
  const box = installed({}, ["--global", "--mcp", "--agent", "claude-code", "--profile", "strict"]);
  const start = () => new StdioClientTransport({ ...SERVER_LAUNCH.node, cwd: box.home, env: box.env });
  expect((await (await connected(start())).call("status")).error).toContain("not started in a project");

  const { call } = await connected(start(), [pathToFileURL(box.root).href]);
  const payload = claudeCall(box, "mcp__vibelock__vibelock_install_hooks", {});
  const global = () => JSON.parse(box.read("../home/.claude/settings.json")).hooks.PreToolUse[0].hooks[0].command;
  expect(runCommand(box, global(), payload).stdout).toBe("");
  await call("install_hooks", { agents: ["claude-code"] });
  expect(runCommand(box, global(), { ...payload, hook_event_name: "PostToolUse" }).stdout).toBe("");
  expect(await call("status")).toMatchObject({
    installed: "project",
    profile: "strict",
    runsConfiguredCommands: false,
  });
  vibelock(box, ["setup", "--clean"]);
  expect(box.git("status", "--porcelain", "--ignored")).toBe("");
});
