import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { cleanIn, setUpIn } from "./in-process.ts";

const project = (files = {}) => scratch(files).enter();
const SETTINGS = ".claude/settings.json";

describe("a file that setup cannot merge is named with its line, and nothing changes", () => {
  test.each([
    [".cursor/hooks.json", '{\n  "version": 1\n  "hooks": {}\n}', ":3: this is not valid JSON (comma expected)"],
    [SETTINGS, '{\n  "hooks": []\n}', ':2: "hooks" must hold an object'],
    [SETTINGS, '{ "hooks": {\n"Stop": {} } }', ':2: "Stop" must hold an array'],
    [".codex/hooks.json", "[]", ":1: the file must hold an object"],
    ["AGENTS.md", "Mine\n<!-- vibelock:begin -->\nMine too\n", ':2: this marker has no matching "vibelock:end"'],
    [".vibelock/setup.json", "<<<<<<< HEAD\n", ":1: this is not valid JSON"],
    [".vibelock/setup.json", '{"version":2}', " was written by a newer vibelock"],
    [".cursor", "a file", ": a file stands where this folder has to go"],
  ])("%s %j", (file, text, message) => {
    const box = project({ [file]: text });
    const before = treeOf(box.base);
    expect(() => setUpIn(box.root)).toThrow(box.path(file) + message);
    expect(treeOf(box.base)).toEqual(before);
  });
});

test("a broken file of a host that is not asked for is no obstacle", () => {
  const box = project({ ".cursor/hooks.json": "{ broken" });
  setUpIn(box.root, { agents: ["codex"] });
  expect(box.read(".cursor/hooks.json")).toBe("{ broken");
});

test("new entries take the file's indentation, and inline values stay inline", () => {
  const box = project({ [SETTINGS]: '{\n\t"permissions": { "allow": ["a", "b"] }\n}\n' });
  setUpIn(box.root);
  expect(box.read(SETTINGS)).toMatch(
    /^\{\n\t"permissions": \{ "allow": \["a", "b"\] \},\n\t"hooks": \{\n\t\t"SessionStart": \[\n\t\t\t\{/,
  );
});

test("Codex entries keep their bytes and their place, whatever the profile and whatever follows them", () => {
  const box = project();
  setUpIn(box.root);
  const config = JSON.parse(box.read(".codex/hooks.json"));
  expect(config).toMatchSnapshot();
  config.hooks.PreToolUse.push({ hooks: [{ type: "command", command: "mine" }] });
  box.write({ ".codex/hooks.json": JSON.stringify(config) });
  setUpIn(box.root, { profile: "strict" });
  expect(box.read(".codex/hooks.json")).toBe(JSON.stringify(config));
});

test("an outdated entry is replaced, and a user's handler in our group survives", () => {
  const box = project();
  setUpIn(box.root);
  const current = JSON.parse(box.read(SETTINGS));
  const altered = structuredClone(current);
  const mine = { type: "command", command: "mine" };
  altered.hooks.PreToolUse[0].matcher = "Bash";
  altered.hooks.Notification = altered.hooks.Stop;
  box.write({ [SETTINGS]: JSON.stringify(altered) });
  setUpIn(box.root);
  expect(JSON.parse(box.read(SETTINGS))).toEqual(current);

  current.hooks.Stop[0].hooks.push(mine);
  box.write({ [SETTINGS]: JSON.stringify(current) });
  cleanIn(box.root);
  expect(JSON.parse(box.read(SETTINGS))).toEqual({ hooks: { Stop: [{ hooks: [mine] }] } });
});

describe("the index", () => {
  test("has about 30 lines, seven layers and the lock", () => {
    const box = project();
    setUpIn(box.root);
    const index = box.read("CLAUDE.md");
    expect(index.split("\n").length).toBeLessThanOrEqual(35);
    expect(index.match(/\*\*L\d/g)).toHaveLength(7);
    expect(index).toContain("# lock:");
    expect(index).not.toContain("@AGENTS.md");
  });

  test("imports an AGENTS.md that it would hide, and goes on doing so", () => {
    const box = project({ "AGENTS.md": "Mine\n" });
    setUpIn(box.root);
    box.write({ "CLAUDE.md": `${box.read("CLAUDE.md")}More\n` });
    setUpIn(box.root);
    expect(box.read("CLAUDE.md")).toMatch(/^@AGENTS\.md$/m);
  });

  test("does not import one that the user's CLAUDE.md already hides", () => {
    const box = project({ "AGENTS.md": "For others\n", "CLAUDE.md": "For Claude\n" });
    setUpIn(box.root);
    expect(box.read("CLAUDE.md")).not.toContain("@AGENTS.md");
  });

  test("stays inside Codex's size cap, and goes into an override file too", () => {
    const box = project({ "AGENTS.md": "A rule.\n".repeat(4050), "AGENTS.override.md": "Mine\n" });
    setUpIn(box.root);
    expect(box.read("AGENTS.md")).toMatch(/^<!-- vibelock:begin/);
    expect(box.read("AGENTS.override.md")).toMatch(/^Mine\n\n<!-- vibelock:begin/);
  });
});

test.each([
  ["CLAUDE.md", "AGENTS.md"],
  [".clinerules", "AGENTS.md"],
  [".claude/settings.json", "../shared.json"],
  [".clinerules/hooks/PreToolUse", "../../AGENTS.md"],
  [".claude", "dotfiles"],
])("a link from %s to %s is intact after clean", (link, target) => {
  const box = project({ "AGENTS.md": "Mine\n", "shared.json": "{}", "dotfiles/keep": "" });
  fs.mkdirSync(box.path(`${link}/..`), { recursive: true });
  fs.symlinkSync(target, box.path(link));
  const before = treeOf(box.root);
  setUpIn(box.root);
  expect(box.read("AGENTS.md").match(/vibelock:begin/g)).toHaveLength(1);
  expect(setUpIn(box.root).steps).toEqual([]);
  cleanIn(box.root);
  expect(treeOf(box.root)).toEqual(before);
});

test("a private settings file stays private", () => {
  const box = project({ [SETTINGS]: "{}" });
  fs.chmodSync(box.path(SETTINGS), 0o600);
  setUpIn(box.root);
  expect(fs.statSync(box.path(SETTINGS)).mode & 0o777).toBe(0o600);
});

test("the user's file of the same name, and a rule file that they edited, are left alone", () => {
  const [theirs, edited] = [".cursor/rules/vibelock-rust.mdc", ".cline/vibelock/go.md"];
  const box = project({ [theirs]: "Mine\n" });
  setUpIn(box.root);
  const text = `${box.read(edited)}And this.\n`;
  box.write({ [edited]: text });
  expect(setUpIn(box.root).kept.sort()).toEqual([box.path(edited), box.path(theirs)]);
  cleanIn(box.root);
  expect([box.read(theirs), box.read(edited)]).toEqual(["Mine\n", text]);
});

test("Windsurf's newer rule folder is not started where it would hide the user's rules", () => {
  const box = project({ ".windsurf/rules/mine.md": "Mine\n" });
  setUpIn(box.root);
  expect([box.exists(".devin/rules"), box.exists(".windsurf/rules/vibelock-index.md")]).toEqual([false, true]);
});

test("a clone needs no change to its committed files, and can be cleaned without a record", () => {
  const box = project({
    "CLAUDE.md": "Mine\n",
    [SETTINGS]: '{\n  "model": "opus"\n}\n',
    ".clinerules/hooks/PreToolUse": "mine",
  });
  const before = treeOf(box.root, [".git"]);
  setUpIn(box.root, { agents: ["claude-code", "cline"], profile: "strict" });
  box.commit();
  const clone = `${box.base}/clone`;
  box.git("clone", "-q", ".", clone);
  expect(JSON.stringify(treeOf(clone, [".git"]))).not.toContain(box.base);
  expect(setUpIn(clone, {}).site.installation.profile).toBe("strict");
  expect(box.git("-C", clone, "status", "--porcelain")).toBe("");
  fs.rmSync(`${box.home}/.vibelock`, { recursive: true });
  cleanIn(clone);
  expect(treeOf(clone, [".git"])).toEqual(before);
});

test("hosts are detected, added one at a time, and removed one at a time", () => {
  const box = project({ ".cursor/mcp.json": "{}" });
  const agents = (plan) => plan.site.installation.agents;
  fs.mkdirSync(`${box.home}/.codex`);
  expect(agents(setUpIn(box.root, {}))).toEqual(["codex", "cursor"]);
  expect(agents(setUpIn(box.root, { agents: ["cline"] }))).toEqual(["cline", "codex", "cursor"]);
  expect(agents(cleanIn(box.root, ["codex"]))).toEqual(["cline", "cursor"]);
  expect([box.exists(".codex"), box.exists("AGENTS.md"), box.exists(".cursor/hooks.json")]).toEqual([
    false,
    false,
    true,
  ]);
});

test("with no sign of any agent, setup takes the five usual ones", () => {
  const { agents } = setUpIn(project({}).root, {}).site.installation;
  expect(agents).toEqual(["claude-code", "cline", "codex", "cursor", "windsurf"]);
});
