import { expect, test } from "vitest";
import { agentIn } from "../support/agent.ts";
import { writeFiles } from "../support/scratch.ts";
import { turnIn } from "./support.ts";

test("each turn is recorded, and a rule that keeps coming up is told to the user once", async () => {
  const { agent, turns } = turnIn({ "vibelock.yaml": "protectedPaths: [db]\n" }, { profile: "core" });
  const stops = [];
  for (let turn = 0; turn < 4; turn++) {
    await agent.write("db/1.sql", "x\n");
    await agent.write("notes.txt", "x\n");
    stops.push(await agent.stop());
  }
  const suggestion = expect.stringMatching(/PATH-01 came up 3 times.*\/vibelock:learn/);
  expect(stops.map(({ notice }) => notice)).toEqual([undefined, undefined, suggestion, undefined]);
  expect(stops.map(({ told }) => told).join("")).toBe("");
  expect(turns()[1]).toMatchObject({ version: 1, edits: 1, files: 1, rules: { "PATH-01": 1 }, signal: null });
});

test("a churned file is a signal, and a held turn is recorded once", async () => {
  const { agent, turns } = turnIn();
  for (let edit = 0; edit < 10; edit++) await agent.write("a.rb", `${edit}\n`);
  expect((await agent.stop()).notice).toBeUndefined();
  expect((await agent.stop(true)).notice).toContain("a.rb was edited 10 times");
  expect(turns()).toHaveLength(1);
});

test("matching skills are named once in a conversation, and only when asked for", async () => {
  const skill = (description: string) => `---\ndescription: ${description}\n---\nIn Python.\n`;
  const { agent, box } = turnIn({
    "requirements.txt": "fastapi==1\n",
    ".claude/skills/fastapi-routes/SKILL.md": skill("Adds a route"),
    ".claude/skills/borrowing/SKILL.md": skill("Lifetimes in Rust"),
    ".agents/skills/vibelock-check/SKILL.md": skill("Checks Python"),
  });
  writeFiles(box.home, { ".agents/skills/typing/SKILL.md": skill("Types for Python") });
  expect((await agent.start()).told).toBe("");
  box.write({ "vibelock.yaml": "suggestSkills: true\n" });
  expect((await agent.start()).told.match(/[\w-]+(?= \()/g)).toEqual(["fastapi-routes", "typing"]);
  expect((await agent.start()).told).toBe("");
  expect((await agentIn(box, "two").start()).told).toContain("typing");
});
