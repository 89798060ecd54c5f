import fs from "node:fs";
import zlib from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { Follower } from "../../src/events/follow.ts";
import { ALL_PROJECTS } from "../../src/events/projects.ts";
import { recentRefusals } from "../../src/events/refusals.ts";
import { collectStats } from "../../src/events/stats.ts";
import { scratch, writeFiles } from "../support/scratch.ts";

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
    duration_ms: { p50: 50, p95: 95, p99: 99 },
    hooks: { "pre-bash": { total: 99 }, "post-edit": { total: 1, duration_ms: { p50: 100 } } },
    rules: [
      { rule: "U-17", count: 2 },
      { rule: "GIT-02", count: 1 },
    ],
  });
  expect((await collectStats(root, 10)).total).toBe(101);
});

test("a torn line is counted, and the event glued to it is not lost", async () => {
  const { root } = scratch({ "events.jsonl": `${line()}${line().slice(0, 40)}${line()}[]\n` }, { git: false });
  expect(await collectStats(root, 7)).toMatchObject({ total: 2, unreadable_lines: 2 });
});

test("the period is of 24-hour days, and the trend of local ones, also when the clocks change", async () => {
  vi.stubEnv("TZ", "America/New_York");
  vi.useFakeTimers({ now: new Date("2025-11-03T15:00:00Z"), toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  const times = ["01T14:59", "01T15:00", "02T04:00", "03T04:59", "03T05:00", "09T00:00"];
  const log = times.map((time) => line({ time: `2025-11-${time}:00.000Z` })).join("");
  const { daily } = await collectStats(scratch({ "events.jsonl": log }, { git: false }).root, 2);
  expect(daily.map(({ date, total }) => `${date} ${total}`)).toEqual(["2025-11-01 1", "2025-11-02 2", "2025-11-03 2"]);
});

test("archives are read, and a damaged one or a malformed event is counted", async () => {
  const files = {
    "events-2025-01.jsonl.gz": Buffer.concat([zlib.gzipSync(line()), zlib.gzipSync(line())]),
    "events-2025-02.jsonl.gz": "not gzip",
    "events.jsonl": line({ objections: [null] }) + line({ time: "soon" }) + line().replace("\n", "\r\n"),
  };
  const stats = await collectStats(scratch(files, { git: false }).root, 1e15);
  expect(stats).toMatchObject({ total: 3, unreadable_lines: 3 });
});

test("all projects are told apart by name, and can be narrowed to an agent", async () => {
  const box = scratch({}, { git: false }).enter();
  const origin = (folder: string) => JSON.stringify({ version: 1, root: `${box.home}/${folder}` });
  writeFiles(`${box.home}/.vibelock/projects`, {
    "shop-000000000000000a/events.jsonl": line({ host: "cursor" }),
    "api-000000000000000b/events.jsonl": line(),
    "api-000000000000000b/origin.json": origin("work/api"),
    "api-000000000000000c/events.jsonl": line(),
    "api-000000000000000c/origin.json": origin("play/api"),
    ".DS_Store": "",
  });
  expect(Object.keys((await collectStats(ALL_PROJECTS, 2)).projects).sort()).toEqual([
    "shop",
    "~/play/api",
    "~/work/api",
  ]);
  expect(await collectStats(ALL_PROJECTS, 2, ["cursor"])).toMatchObject({ total: 1, hosts: { cursor: { total: 1 } } });
});

test("the files hit most survive a flood of others", async () => {
  const hit = (path: string) => line({ decision: "warn", rules: ["U-17"], path });
  const flood = Array.from({ length: 60_000 }, (_, n) => hit(`${n}.ts`)).join("");
  const { root } = scratch({ "events.jsonl": hit("hot.ts").repeat(3) + flood + hit("hot.ts") }, { git: false });
  expect((await collectStats(root, 2)).files[0]).toMatchObject({ file: "hot.ts", count: 4 });
});

const refusal = (path: string, daysAgo = 0) => line({ decision: "deny", rules: ["GIT-02"], path }, daysAgo);
const pathsOf = (refusals: { path: string | null }[]) => refusals.map(({ path }) => path).join("");

test("the last refusals come oldest first, however far back they lie", async () => {
  const files = { "events-1-1.jsonl": refusal("a", 90) + refusal("b", 40), "events.jsonl": line() + refusal("c") };
  const { root } = scratch(files, { git: false });
  expect(pathsOf((await recentRefusals(root, 2)).refusals)).toBe("bc");
  expect(pathsOf((await recentRefusals(root, 9)).refusals)).toBe("abc");
  expect(pathsOf((await recentRefusals(root, 9, { agents: ["cline"] })).refusals)).toBe("");
});

test("following sees each refusal once: in a new log, half written, rotated, deleted or emptied", () => {
  const box = scratch({}, { git: false });
  const log = box.path("state/events.jsonl");
  const follower = new Follower(box.path("state"));
  expect(follower.poll()).toEqual([]);
  const split = refusal("b");
  box.write({ "state/events.jsonl": refusal("a") + line() + split.slice(0, 50) });
  expect(pathsOf(follower.poll())).toBe("a");
  fs.appendFileSync(log, split.slice(50));
  fs.renameSync(log, box.path("state/events-1-1.jsonl"));
  box.write({ "state/events-2-1.jsonl": refusal("c"), "state/events.jsonl": refusal("d") });
  expect([...pathsOf(follower.poll())].sort().join("")).toBe("bcd");
  fs.appendFileSync(log, refusal("e"));
  fs.rmSync(log);
  fs.writeFileSync(log, line() + line());
  expect(pathsOf(follower.poll())).toBe("e");
  fs.writeFileSync(log, refusal("f"));
  expect(pathsOf(follower.poll())).toBe("f");
});
