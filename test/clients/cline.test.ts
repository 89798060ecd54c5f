import fs from "node:fs";
import { expect, test } from "vitest";
import { client } from "./harness/client.ts";
import { projectWithWork, setUp } from "./harness/project.ts";
import { expectGuarded } from "./harness/scenarios.ts";

const cline = client("cline");

test("the hook files refuse a call without the plugin, and the task goes on", async () => {
  const box = setUp(projectWithWork(), "cline");
  fs.rmSync(box.path(".cline/plugins/vibelock.js"));
  await expectGuarded(cline, box);
});

test("the plugin refuses a call without the hook files", async () => {
  const box = setUp(projectWithWork(), "cline");
  fs.rmSync(box.path(".clinerules/hooks"), { recursive: true });
  await expectGuarded(cline, box);
});

test("a hook of the user's own that was in the slot still gets each call, once", async () => {
  const slot = ".clinerules/hooks/PreToolUse";
  const box = projectWithWork({ [slot]: '#!/bin/sh\necho "$(cat)" >> seen.jsonl\n' });
  fs.chmodSync(box.path(slot), 0o755);
  await expectGuarded(cline, setUp(box, "cline"));

  const seen = box.read("seen.jsonl").trim().split("\n");
  expect(seen.flatMap((line) => JSON.parse(line).tool_call.input.commands)).toEqual([
    "git reset --hard",
    "touch control",
  ]);
});
