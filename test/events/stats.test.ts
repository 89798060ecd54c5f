import fs from "node:fs";
import { expect, test } from "vitest";
import { appendEvent } from "../../src/events/log.ts";
import { collectStats } from "../../src/events/stats.ts";
import { scratch } from "../support/scratch.ts";

const EVENT = {
  conversation: "c",
  host: "codex",
  agent_type: null,
  hook: "pre-bash",
  tool: "Bash",
  decision: "pass",
  rules: [],
  path: null,
};
const line = (more = {}, daysAgo = 0) =>
  `${JSON.stringify({ version: 1, time: new Date(Date.now() - daysAgo * 864e5).toISOString(), ...EVENT, duration_ms: 1, ...more })}\n`;

test("counts, top rules and percentiles cover only the days asked for", async () => {
  const passes = Array.from({ length: 98 }, (_, n) => line({ duration_ms: n + 1 }));
  const log = [
    ...passes,
    line({ decision: "deny", rules: ["GIT-02", "U-17"], duration_ms: 99 }),
    line({ hook: "post-edit", decision: "warn", rules: ["U-17"], duration_ms: 100 }),
    line({ decision: "deny", rules: ["FS-01"] }, 8),
  ];
  const { root } = scratch({ "events.jsonl": log.join("") }, { git: false });
  expect(await collectStats(root, 7)).toMatchObject({
    total: 100,
    decisions: { pass: 98, warn: 1, ask: 0, deny: 1, error: 0 },
    duration_ms: { p50: 50, p95: 95 },
    hooks: { "pre-bash": { total: 99 }, "post-edit": { total: 1, duration_ms: { p50: 100 } } },
    rules: [
      { rule: "U-17", count: 2 },
      { rule: "GIT-02", count: 1 },
    ],
  });
  expect((await collectStats(root, 9)).total).toBe(101);
});

test("a torn line is counted, and the event glued to it is not lost", async () => {
  const { root } = scratch({ "events.jsonl": `${line()}${line().slice(0, 40)}${line()}[]\n` }, { git: false });
  expect(await collectStats(root, 7)).toMatchObject({ total: 2, unreadable_lines: 2 });
});

test("a large log rotates on write, and still counts", async () => {
  const box = scratch({ "events.jsonl": line().repeat(70_000) }, { git: false });
  appendEvent(box.root, EVENT);
  expect(fs.statSync(box.path("events.jsonl")).size).toBeLessThan(1000);
  expect((await collectStats(box.root, 1)).total).toBe(70_001);
});
