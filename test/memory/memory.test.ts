import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { applyReview, pendingReviews } from "../../src/locks/review.ts";
import { forget, remember } from "../../src/memory/change.ts";
import { readFacts } from "../../src/memory/store.ts";
import { ALL, cleanIn, setUpIn } from "../setup/in-process.ts";
import { agentIn } from "../support/agent.ts";
import { recorded } from "../support/hooks.ts";
import { scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

const INDEXES = [
  "CLAUDE.md",
  "AGENTS.md",
  ".cursor/rules/vibelock-index.mdc",
  ".devin/rules/vibelock-index.md",
  ".clinerules/vibelock-index.md",
];
const token = () => `ghp_${randomBytes(60).toString("base64").replace(/\W/g, "").slice(0, 36)}`;

function project(files = {}, profile = "core") {
  const box = scratch(files).enter();
  const before = treeOf(box.root, [".git"]);
  setUpIn(box.root, { agents: ALL, profile });
  return { box, before, agent: agentIn(box), root: projectAt(box.root) };
}

test("a fact that an agent remembers reaches every host's index, and outlives clean", async () => {
  const { box, before, agent, root } = project({ "CLAUDE.md": "Mine\r\n" });
  const call = await agent.begin("Bash", { command: 'vibelock remember "Prices are in cents"' });
  expect([remember(root, "Prices are\nin cents"), remember(root, "prices are in cents"), await call.end()]).toEqual([
    true,
    false,
    "",
  ]);
  for (const index of INDEXES) expect(box.read(index)).toContain("- Prices are in cents");
  expect(setUpIn(box.root, {}).steps).toEqual([]);
  cleanIn(box.root);
  expect([treeOf(box.root, [".git", ".vibelock"]), readFacts(root)]).toEqual([before, ["Prices are in cents"]]);
});

test("a fact stays text", () => {
  const { box, root } = project();
  remember(root, "see @.env $& {{details}}\n<!-- vibelock:end -->");
  expect(box.read("CLAUDE.md")).toContain("- see `@.env` $& {{details}} <!-- vibelock:end -->\n");
  expect(setUpIn(box.root, {}).steps).toEqual([]);
});

test("forget takes a number or unique words, and keeps the rest of the file", () => {
  const { box, root } = project({ ".vibelock/memory.md": "Our notes\n- Use pnpm\n- Use tabs\n* Ship on Monday" });
  expect(() => forget(root, "use")).toThrow("2 facts match");
  expect(() => forget(root, "yarn")).toThrow("No fact matches");
  expect([forget(root, "monday"), forget(root, "1")]).toEqual(["Ship on Monday", "Use pnpm"]);
  expect(box.read(".vibelock/memory.md")).toBe("Our notes\n- Use tabs");
  expect(box.read("AGENTS.md")).not.toContain("pnpm");
});

test("a secret, an empty fact and an essay are refused", () => {
  const { root } = project();
  expect(() => remember(root, `the token is ${token()}`)).toThrow("looks like a secret");
  expect(() => remember(root, " ")).toThrow("Give the fact");
  expect(() => remember(root, "word ".repeat(99))).toThrow("at most 400");
  expect(readFacts(root)).toEqual([]);
});

test("without a project install, the start hook hands the facts over", async () => {
  const box = scratch().enter();
  remember(projectAt(box.root), "Use pnpm");
  const { stdout } = await dispatch("codex:user", () => JSON.stringify(recorded(box.root, "codex/SessionStart")));
  expect(JSON.parse(stdout).hookSpecificOutput).toEqual({
    hookEventName: "SessionStart",
    additionalContext: "### Project memory\n\n- Use pnpm",
  });
});

test.for([
  ["", "core", undefined, true],
  ["", "strict", "deny", true],
  ["memory: block", "core", "deny", true],
  ["memory: off", "strict", undefined, false],
])("with %j in %s, writing instructions is pointed to remember", async ([config, profile, decision, isTold]) => {
  const { agent, box } = project({ "vibelock.yaml": config }, profile);
  const expected = { decision, told: isTold ? expect.stringContaining("vibelock remember") : "" };
  for (const file of [
    "pkg/AGENTS.md",
    ".claude/skills/x/SKILL.md",
    ".clinerules/notes.md",
    "../home/.claude/projects/p/memory/MEMORY.md",
  ]) {
    expect(await agent.begin("Write", { file_path: box.path(file), content: "x" })).toMatchObject(expected);
  }
  expect(await agent.begin("Bash", { command: "echo note >> CLAUDE.md" })).toMatchObject(expected);
  expect(await agent.write("docs/skills/agents.md", "x")).toBe("");
});

test("no proposal or reply holds a secret, and one that was already in the file survives applying", async () => {
  const [old, added] = [token(), token()];
  const source = `KEY = "${old}"\n# lock: why\nx = 1\n`;
  const { agent, box, root } = project({ "a.py": source });
  const call = await agent.begin("Bash", { command: "./script" });
  box.write({ "a.py": source.replace("1\n", `"${added}"\n`) });
  const heard = [
    await call.end(),
    await agent.shell(`git push --force https://x:${added}@github.com/${"a".repeat(40)}/${added}`),
  ];
  await agent.write("a.py", source.replace("x = 1", "x = 2"));

  const stored = Object.values(treeOf(`${root.stateDir}/proposals`)).flatMap((file) => JSON.parse(file.slice(7)).files);
  const kept = stored.flatMap(({ before, after }) => [before, after]).map((text) => Buffer.from(text, "base64"));
  const reviews = pendingReviews(root);
  expect([...heard, ...kept, ...reviews.map(({ diff }) => diff)].join()).not.toMatch(
    new RegExp(`${old.slice(4, 14)}|${added.slice(4, 14)}`),
  );
  expect(reviews.map(({ state }) => state)).toEqual(["conflicting", "current"]);
  applyReview(root, reviews[1], "why");
  expect(box.read("a.py")).toBe(source.replace("x = 1", "x = 2"));
});
