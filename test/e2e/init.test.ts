import path from "node:path";
import { expect, test } from "vitest";
import { setUpIn } from "../setup/in-process.ts";
import { agentIn } from "../support/agent.ts";
import { CHECKOUT, vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

test("init writes at the root what its dry run prints, and check accepts it", () => {
  const box = scratch({ "package.json": '{"scripts":{"test":"node --test"}}', "src/a.js": "" });
  const { stdout } = vibelock(box, ["init", "--dry-run"]);
  const result = JSON.parse(vibelock(box, ["init", "--json"], { cwd: box.path("src") }).stdout);
  expect(result).toMatchObject({ schema: 1, outcome: "created", text: stdout });
  expect(box.read("vibelock.yaml")).toBe(stdout);
  expect(vibelock(box, ["check", "--strict"]).status).toBe(0);
  expect(vibelock(box, ["init", "--preset", "nextjs"])).toMatchObject({ status: 2, stdout: "" });
  expect(vibelock(box, ["template", "agents"]).stdout).toContain("`npm test`");
  expect(vibelock(box, ["context", "review"]).stdout).toMatch(/^# Context: review/);
});

test("an agent cannot drop the project's settings with init --force", async () => {
  const config = "protectedPaths: [db]\n";
  const box = scratch({ "vibelock.yaml": config }).enter();
  setUpIn(box.root, { agents: ["claude-code"], profile: "core" });
  const told = await agentIn(box).shell(`node ${JSON.stringify(path.join(CHECKOUT, "dist/cli.cjs"))} init --force`);
  expect([told, box.read("vibelock.yaml")]).toEqual([expect.stringContaining("CFG-01"), config]);
});
