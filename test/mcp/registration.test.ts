import fs from "node:fs";
import { parse as parseJson } from "jsonc-parser";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { mcpStateOf } from "../../src/setup/mcp.ts";
import { planSetup } from "../../src/setup/plan.ts";
import { userScope } from "../../src/setup/scope.ts";
import { applyPlan } from "../../src/setup/set-up.ts";
import { ALL, cleanIn, setUpIn } from "../setup/in-process.ts";
import { scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

const USERS = {
  ".mcp.json": '{\r\n\t"mcpServers": {\r\n\t\t"db": { "command": "db" }\r\n\t}\r\n}',
  ".cursor/mcp.json": '\uFEFF{"mcpServers":{}}',
  ".codex/config.toml": '# mine\r\nmodel = "x"\r\n\r\n[mcp_servers.db]\r\ncommand = "db"',
  ".gemini/settings.json": '{\n  // mine\n  "theme": "dark"\n}\n',
  "opencode.jsonc": '{\n  "model": "x", // mine\n}\n',
};
const WITH_MCP = { agents: ALL, mcp: true };

test.each([
  ["none", {}],
  ["the user's", USERS],
])("the server is registered, kept and removed to the byte among files: %s", (_, files) => {
  const box = scratch(files).enter();
  const tree = () => treeOf(box.root, [".git"]);
  const before = tree();
  setUpIn(box.root);
  const plain = tree();
  const { site } = setUpIn(box.root, { mcp: true });
  const unserved = ALL.filter((name) => !mcpStateOf(name, site).mcp);
  expect(unserved).toEqual(["cline", "aider"]);
  expect(JSON.stringify(tree())).not.toContain(box.base);
  expect(setUpIn(box.root, {}).steps).toEqual([]);
  setUpIn(box.root, { mcp: false });
  expect(tree()).toEqual(plain);
  setUpIn(box.root, { mcp: true });
  cleanIn(box.root);
  expect(tree()).toEqual(before);
});

test("a clone with no install record changes nothing, and can remove it", () => {
  const { ".cursor/mcp.json": _, ...files } = USERS;
  const box = scratch(files).enter();
  setUpIn(box.root, WITH_MCP);
  fs.rmSync(`${box.home}/.vibelock`, { recursive: true });
  expect(setUpIn(box.root, {}).steps).toEqual([]);
  fs.rmSync(`${box.home}/.vibelock`, { recursive: true });
  cleanIn(box.root);
  expect(box.git("status", "--porcelain")).toBe("");
});

test("what was added later stays", () => {
  const box = scratch().enter();
  setUpIn(box.root, { agents: ["claude-code", "codex"], mcp: true });
  const { mcpServers } = parseJson(box.read(".mcp.json"));
  const servers = { vibelock: { ...mcpServers.vibelock, timeout: 9 }, db: { command: "db" } };
  const theirs = '# trusted\n[projects."/a"]\ntrust_level = "trusted"\n';
  box.write({
    ".mcp.json": JSON.stringify({ mcpServers: servers }),
    ".codex/config.toml": `${box.read(".codex/config.toml")}\n[mcp_servers.vibelock.env]\nA = "1"\n\n${theirs}`,
  });
  expect(setUpIn(box.root, {}).steps).toEqual([]);
  cleanIn(box.root);
  expect(box.read(".mcp.json")).toBe('{"mcpServers":{"db":{"command":"db"}}}');
  expect(box.read(".codex/config.toml")).toBe(theirs);
});

test("a server of the user's under that name is left alone", () => {
  const own = '{"mcpServers":{"vibelock":{"command":"mine"}}}';
  const box = scratch({ ".mcp.json": own }).enter();
  const { site } = setUpIn(box.root, { agents: ["claude-code"], mcp: true });
  expect(mcpStateOf("claude-code", site).problems).toMatchObject([{ message: expect.stringContaining("your own") }]);
  cleanIn(box.root);
  expect(box.read(".mcp.json")).toBe(own);
});

test.each([
  [".mcp.json", "{ nope", "not valid JSON"],
  [".mcp.json", '{"mcpServers":[]}', "must hold an object"],
  [".codex/config.toml", "mcp_servers = {}\n", "inline table"],
])("%s holding %s stops --mcp, and no other setup", (file, text, cause) => {
  const box = scratch({ [file]: text }).enter();
  const agents = ["claude-code", "codex"];
  expect(() => setUpIn(box.root, { agents, mcp: true })).toThrow(cause);
  setUpIn(box.root, { agents });
  expect(box.read(file)).toBe(text);
});

test("a global install registers it in the home folder", () => {
  const box = scratch().enter();
  const before = treeOf(box.home);
  const plan = planSetup(userScope(), WITH_MCP);
  applyPlan(plan);
  expect(ALL.filter((name) => !mcpStateOf(name, plan.site).mcp)).toEqual(["aider", "roo"]);
  expect(parseToml(box.read("../home/.codex/config.toml"))).toMatchObject({ mcp_servers: { vibelock: {} } });
  applyPlan(planSetup(userScope(), { clean: true }));
  expect(treeOf(box.home, [".vibelock"])).toEqual(before);
});
