import { expect, test } from "vitest";
import { loadPrompts } from "../../src/prompts/source.ts";
import { scratch } from "../support/scratch.ts";
import { client } from "./harness/client.ts";
import { setUp } from "./harness/project.ts";
import { shell } from "./harness/steps.ts";

const [claude, codex, cline] = [client("claude-code"), client("codex"), client("cline")];
const { commands, subagents } = loadPrompts();
const SWALLOWED = { "app.py": "try:\n    run()\nexcept Exception:\n    pass\n" };
const CLI = "~/.vibelock/bin/vibelock";
const ASKING = ["--permission-mode", "default"];

const initOf = (output: string) => JSON.parse(output.split("\n").find((line) => line.includes('"subtype":"init"')));

test.each([
  ["a project", [[]]],
  ["a global", [["--global"]]],
  ["a project and a global", [[], ["--global"]]],
])("Claude Code lists every command and subagent once, with %s install", async (_name, installs) => {
  const box = scratch(SWALLOWED);
  for (const flags of installs) setUp(box, "claude-code", ...flags);
  const { output, opening } = await claude.run(box, []);
  const { slash_commands, agents } = initOf(output);

  expect(slash_commands.filter((name) => /^(vibelock|vl):/.test(name)).sort()).toEqual(
    commands.map(({ group, name }) => `${group}:${name}`).sort(),
  );
  for (const { name } of subagents) expect(agents.filter((agent) => agent === name)).toEqual([name]);
  expect(opening).not.toContain(`${CLI} stats`);
  expect(opening).not.toContain("vl:ck");
});

test.each([
  ["/vibelock:check", "check", "U-17"],
  ["/vl:ck app.py", "check 'app.py'", "U-17"],
  ["/vibelock:stats 30", "stats '30'", "30 days"],
])("%s reaches the CLI's output with no permission granted", async (prompt, call, expected) => {
  const box = setUp(scratch(SWALLOWED), "claude-code");
  const steps = [shell(`${CLI} ${call}`), shell(`${CLI} doctor`)];
  const { opening, told } = await claude.run(box, steps, { prompt, flags: ASKING });

  expect(opening).toContain(`Run \`${CLI} ${call.split(" ")[0]}\``);
  expect(told[0]).toContain(expected);
  expect(told[1]).toMatch(/approval|permission/i);
});

test("a command's arguments reach the model as text", async () => {
  const box = setUp(scratch(SWALLOWED), "claude-code");
  const { opening } = await claude.run(box, [], { prompt: "/vibelock:check it's $(touch a); !`touch b`" });

  expect(opening).toContain("it's $(touch a);");
  expect([box.exists("a"), box.exists("b")]).toEqual([false, false]);
});

test("a subagent of the user's keeps its name in Claude Code", async () => {
  const mine = "---\nname: planner\ndescription: Plans our sprints\n---\nPlan.\n";
  const box = setUp(scratch({ ".claude/agents/team/sprints.md": mine }), "claude-code");
  const { opening } = await claude.run(box, []);

  expect(opening).toContain("planner: Plans our sprints");
  expect(opening).toMatch(/architect: .*\(Tools: Read, Grep, Glob\)/);
});

test.each([[[]], [["--global"]]])("Codex lists each skill once, and the subagents %j", async (flags) => {
  const box = setUp(scratch(SWALLOWED), "codex,cursor,cline", ...flags);
  const { opening, output } = await codex.run(box, []);

  for (const { name } of commands.filter(({ isAlias }) => !isAlias)) {
    expect(opening.split(`vibelock-${name}/SKILL.md`), name).toHaveLength(2);
  }
  for (const { description } of subagents) expect(opening).toContain(description);
  expect(output).not.toMatch(/malformed|invalid|failed to/i);
});

test("a Codex skill reaches the CLI's output inside the sandbox", async () => {
  const box = setUp(scratch(SWALLOWED), "codex");
  const { opening, told } = await codex.run(box, [shell(`${CLI} check`)], {
    prompt: "$vibelock-check",
    flags: ["--sandbox", "read-only", "--trust"],
  });

  expect(opening).toContain(`Run \`${CLI} check\``);
  expect(told[0]).toContain("U-17");
});

test("Cline loads a workflow only when it is called", async () => {
  const box = setUp(scratch(SWALLOWED), "cline");
  const idle = await cline.run(box, []);
  const called = await cline.run(box, [shell(`${CLI} check`)], { prompt: "/vibelock-check app.py" });

  expect(idle.opening).not.toContain("Exit code 1 means findings");
  for (const { description } of subagents) expect(idle.opening).toContain(description);
  expect(called.opening).toContain("Exit code 1 means findings");
  expect(called.opening).toContain("app.py");
  expect(called.told[0]).toContain("U-17");
});
