import { expect, test } from "vitest";
import { client } from "./harness/client.ts";
import { projectWithWork, setUp } from "./harness/project.ts";
import { tool } from "./harness/steps.ts";

const FILES = { "notes.txt": "Notes\n", "app.py": "PORT = 1\n", "main.go": "package main\n" };
const RULE_HEADING = /^## [A-Z]+-\d\d /m;

test("Claude Code loads a language's rules only once it has touched such a file", async () => {
  const box = setUp(projectWithWork(FILES), "claude-code");
  const reads = Object.keys(FILES).map((file) => tool("Read", { file_path: box.path(file) }));
  const {
    opening,
    told: [afterText, afterPython, afterGo],
  } = await client("claude-code").run(box, reads);

  expect(opening).toContain("L1 Search");
  expect(opening).not.toMatch(RULE_HEADING);
  expect(afterText).not.toMatch(RULE_HEADING);
  expect(afterPython).toContain("## PY-01");
  expect(afterPython).toContain("## SEC-01");
  expect(afterPython).not.toContain("## GO-01");
  expect(afterGo).toContain("## GO-01");
});

test.for(["cline", "codex"] as const)("%s, which cannot load by path, starts with the index alone", async (host) => {
  const { opening } = await client(host).run(setUp(projectWithWork(FILES), host), []);

  expect(opening).toContain(`.${host}/vibelock/`);
  expect(opening).not.toMatch(RULE_HEADING);
});
