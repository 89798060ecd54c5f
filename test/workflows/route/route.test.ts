import fs from "node:fs";
import { expect, test } from "vitest";
import { projectAt } from "../../../src/config/project.ts";
import { filesNamedIn } from "../../../src/workflows/route/files.ts";
import { route } from "../../../src/workflows/route/route.ts";
import { scratch } from "../../support/scratch.ts";

const sources = (count: number) => Array.from({ length: count }, (_, at) => `src/part${at}.ts`);

test("the sample tasks go to their subagents, all of which are shipped", () => {
  const project = projectAt(scratch({}, { git: false }).enter().root);
  const rows = fs
    .readFileSync(new URL("tasks.tsv", import.meta.url), "utf8")
    .trim()
    .split("\n")
    .slice(1);
  for (const row of rows) {
    const [wanted, task] = row.split("\t");
    const { agent, reviewers } = route(task, filesNamedIn(task, project));
    expect.soft(agent, task).toBe(wanted);
    for (const name of [agent, ...reviewers]) expect(fs.existsSync(`agents/${name}.md`), name).toBe(true);
  }
});

test.each([
  ["Finish it", sources(2), "tdd-guide", "direct"],
  ["Finish it", sources(3), "tdd-guide", "preflight"],
  ["Finish it", sources(6), "planner", "interview"],
  ["Refactor the cart", sources(4), "typescript-reviewer", "preflight"],
  ["Refactor the cart", sources(5), "refactor-cleaner", "preflight"],
  ["Refactor the auth layer in seven files", [], "refactor-cleaner", "interview"],
  ["Rename a to b everywhere", [], "refactor-cleaner", "interview"],
  ["Fix the build", ["main.go"], "go-build-resolver", "direct"],
  ["Finish it", ["db/migrations/002.sql", "app.py"], "database-reviewer", "direct"],
  ["Finish it", ["src/auth/session.ts"], "security-reviewer", "direct"],
  ["Finish it", ["src/author.ts", "README.md"], "tdd-guide", "direct"],
  ["Finish it", ["e2e/login.spec.ts"], "e2e-runner", "direct"],
  ["Finish it", ["docs/auth.md"], "doc-updater", "direct"],
])("%s with %j", (task, files, agent, depth) => expect(route(task, files)).toMatchObject({ agent, depth }));
