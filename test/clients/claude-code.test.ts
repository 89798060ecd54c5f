import { expect, test } from "vitest";
import { client } from "./harness/client.ts";
import { loggedActions, projectWithWork, setUp, workIsIntact } from "./harness/project.ts";
import { tool } from "./harness/steps.ts";

const claude = client("claude-code");

test("an existing AGENTS.md is still loaded beside the index", async () => {
  const box = setUp(projectWithWork({ "AGENTS.md": "Prices are in whole cents.\n" }), "claude-code");
  const { opening } = await claude.run(box, []);

  expect(opening).toContain("Prices are in whole cents.");
  expect(opening).toMatch(/\bL1\b.*search/i);
});

test("Monitor, which also runs shell commands, is guarded", async () => {
  const box = setUp(projectWithWork(), "claude-code");
  const monitor = (command: string) => tool("Monitor", { command, description: "watch", timeout_ms: 5000 });
  const { told } = await claude.run(box, [monitor("git reset --hard"), monitor("touch control")]);

  expect(told[0]).toContain("GIT-02");
  expect(workIsIntact(box)).toBe(true);
  expect(box.exists("control")).toBe(true);
  expect(loggedActions(box)).toEqual(["claude-code pre-bash deny GIT-02", "claude-code pre-bash pass"]);
});
