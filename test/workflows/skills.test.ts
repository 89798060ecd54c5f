import { expect, test, vi } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { checkSkills } from "../../src/workflows/skills/check.ts";
import { newSkill } from "../../src/workflows/skills/create.ts";
import { listSkills } from "../../src/workflows/skills/list.ts";
import { setUpIn } from "../setup/in-process.ts";
import { scratch, writeFiles } from "../support/scratch.ts";

const VERIFY = "## Verify\n\n```sh\n# no errors\nnpx tsc\n```\n";
const GOOD = `---
name: stale-client
description: Use when tsc says that a model does not exist on PrismaClient.
---
# Regenerate the client

The client is generated at install time, so a change of branch leaves the types of the old schema behind.
Installing again does nothing, since the lock file is the same.

1. Run \`npx prisma generate --schema <file>\`, and restart the language server.

${VERIFY}`;
const FILE = ".claude/skills/stale-client/SKILL.md";

function project(files = {}) {
  const box = scratch(files, { git: false }).enter();
  const at = projectAt(box.root);
  const checks = (...names: string[]) =>
    checkSkills(at, names).flatMap(({ problems }) => problems.map(({ check }) => check));
  return { box, at, checks };
}

test.each<[string[], string]>([
  [[], GOOD],
  [[], `\uFEFF${GOOD.replaceAll("\n", "\r\n")}`],
  [[], GOOD.replace(VERIFY, "2. Confirm that `npx tsc` prints nothing.\n")],
  [[], `${GOOD}See /home/runner/work, ~/notes and https://example.com/home/alice. Search for TODO comments.\n`],
  [["front-matter"], GOOD.replace("Use when", "Error: when")],
  [["front-matter"], GOOD.replace("stale-client", "other")],
  [["front-matter"], GOOD.replace(/description.*\n/, "")],
  [["front-matter"], `\n${GOOD}`],
  [["template"], `${GOOD}\n- <What was tried and did not work, and why.>\n`],
  [["verified"], GOOD.replace(VERIFY, "")],
  [["verified"], GOOD.replace(VERIFY, "## Verify\n\nIt works.\n")],
  [["non-trivial"], GOOD.replace(/The client.*same\./s, "")],
  [["specific"], GOOD.replace(/Use when.*/, "Helps")],
  [["reusable"], `${GOOD}Look in /Users/alice/shop.\n`],
  [["reusable"], `${GOOD}Look in C:\\Users\\alice\\shop.\n`],
  [["secret"], `${GOOD}${["ghp", "q7Zk2LmV9xTb4RwN8cYd3HsJ6fPa1GuE5oKi"].join("_")}\n`],
])("check finds %j (%#)", (expected, text) => {
  expect(project({ [FILE]: text }).checks()).toEqual(expected);
});

test("an exact copy is one skill, and a reworded or diverged one a duplicate", () => {
  const { box, at, checks } = project({ [FILE]: GOOD, [FILE.replace("claude", "agents")]: GOOD });
  expect(checks()).toEqual([]);
  writeFiles(box.home, {
    ".codex/skills/again/SKILL.md": GOOD.replace("stale-client", "again").replace("old", "last"),
  });
  expect(listSkills(at).map(({ name, scope }) => `${scope} ${name}`)).toEqual(["project stale-client", "user again"]);
  expect(checks("stale-client")).toEqual(["duplicate"]);
  expect(() => checks("nothing")).toThrow("no skill");
});

test("new reaches every agent that is set up with one text, and never overwrites", async () => {
  const { box, at, checks } = project();
  setUpIn(box.root, { agents: ["claude-code", "codex", "cursor", "windsurf"], profile: "core" });
  const { files } = await newSkill(at, "stale-client", {});
  expect(files.map(({ file }) => file.split("/")[0])).toEqual([".agents", ".claude", ".devin"]);
  expect(checks()).toEqual(["template"]);
  box.write({ [FILE]: GOOD });
  expect(checks()).toEqual([]);
  await expect(newSkill(at, "stale-client", {})).rejects.toThrow("already exists");
  await expect(newSkill(at, "../up", {})).rejects.toThrow("cannot name");
  expect(files.map(({ file }) => box.read(file))).toEqual([GOOD, GOOD, GOOD]);
});

test("a weak draft, a folder that cannot be made and a blocking config each leave nothing", async () => {
  const { box, at } = project({ "good.md": GOOD, "weak.md": GOOD.replace(VERIFY, ""), ".claude": "a file" });
  const from = (file: string) =>
    newSkill(at, "stale-client", { from: box.path(file), agent: ["codex", "claude-code"] });
  expect(await from("weak.md")).toMatchObject({ files: [], problems: [{ check: "verified" }] });
  await expect(from("good.md")).rejects.toThrow("could not be written");
  box.write({ "vibelock.yaml": "memory: block\n" });
  await expect(from("good.md")).rejects.toThrow("MEM-01");
  expect(box.exists(".agents")).toBe(false);
});

test.each([
  [["gemini", "opencode", "copilot"], {}, [".agents"]],
  [["roo"], {}, [".roo"]],
  [["copilot"], { global: true }, [".copilot-elsewhere"]],
])("new places a skill for %j with %j", async (agent, options, folders) => {
  const { box, at } = project();
  vi.stubEnv("COPILOT_HOME", `${box.home}/.copilot-elsewhere`);
  const { files } = await newSkill(at, "stale-client", { agent, ...options });
  expect(files.map(({ file }) => file.split("/").at(-4))).toEqual(folders);
  expect(listSkills(at)[0]?.agents).toEqual(expect.arrayContaining(agent));
});

test("an agent that loads no skills is an error", async () => {
  await expect(newSkill(project().at, "stale-client", { agent: ["aider"] })).rejects.toThrow("known for aider");
});
