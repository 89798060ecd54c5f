import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { archiveLogs } from "../../src/events/archive.ts";
import { collectAllCounts, collectCounts } from "../../src/metrics/collect.ts";
import { familiesOf } from "../../src/metrics/families.ts";
import { metricsText, writeMetricsFile } from "../../src/metrics/text.ts";
import { scratch } from "../support/scratch.ts";
import { addLines, eventLine } from "./support.ts";

function logged(lines: string[], name?: string) {
  const dir = scratch({}, { git: false, name: "app" }).root;
  addLines(dir, lines, name);
  return dir;
}

const seriesOf = async (dir: string) =>
  metricsText(familiesOf([await collectCounts(dir)]))
    .split("\n")
    .filter((line) => line.startsWith("vibelock_"));

test("counts runs, tools, durations and violations", async () => {
  const dir = logged([
    eventLine({ duration_ms: 50 }),
    eventLine({ duration_ms: 50.1, decision: "warn", rules: ["GIT-01", 'my "rule" \\'] }),
    eventLine({ duration_ms: 60_000, tool: null }),
    "not an event\n",
  ]);
  expect(await seriesOf(dir)).toEqual(
    expect.arrayContaining([
      'vibelock_hook_trigger_total{project="app",hook="pre-bash",host="claude-code",decision="pass"} 2',
      'vibelock_hook_trigger_total{project="app",hook="pre-bash",host="claude-code",decision="deny"} 0',
      'vibelock_tool_total{project="app",tool="Bash",hook="pre-bash"} 2',
      'vibelock_hook_duration_seconds_bucket{project="app",hook="pre-bash",le="0.05"} 1',
      'vibelock_hook_duration_seconds_bucket{project="app",hook="pre-bash",le="30"} 2',
      'vibelock_hook_duration_seconds_bucket{project="app",hook="pre-bash",le="+Inf"} 3',
      'vibelock_hook_duration_seconds_sum{project="app",hook="pre-bash"} 60.1001',
      'vibelock_hook_duration_seconds_count{project="app",hook="pre-bash"} 3',
      'vibelock_guard_violation_total{project="app",rule="GIT-01",decision="warn"} 1',
      'vibelock_guard_violation_total{project="app",rule="my \\"rule\\" \\\\",decision="warn"} 1',
    ]),
  );
});

test.each(["mcp__github__search", "MCP:search", "mcp_tool_use", "use_mcp_tool", "github__search"])(
  "%s is the tool mcp",
  async (tool) => {
    expect((await collectCounts(logged([eventLine({ tool })]))).counts.tools).toEqual([[["mcp", "pre-bash"], 1]]);
  },
);

test("labels are bounded, and neither archiving nor later events take counts from a series", async () => {
  const odd = (n: number) => eventLine({ host: `h${n}`, hook: `k${n}`, tool: `t${n}`, rules: [`MY-${n}`, "a\nb"] });
  const dir = logged([...Array(500).keys()].map(odd), "events-1-1.jsonl");
  addLines(dir, [odd(400), odd(3), eventLine({ rules: ["GIT-01"] })]);
  const before = await seriesOf(dir);
  const { triggers, tools, violations } = (await collectCounts(dir)).counts;
  expect([triggers.length, tools.length, violations.length]).toEqual([2, 22, 52]);
  archiveLogs(dir);
  expect(await seriesOf(dir)).toEqual(before);
  addLines(dir, Array(1000).fill(odd(499)));
  const named = (series: string[]) => series.filter((line) => /"(t\d+|MY-\d+|GIT-01)"/.test(line));
  expect(named(await seriesOf(dir))).toEqual(named(before));
});

test("one damaged project does not keep the others back", async () => {
  const { home } = scratch({}, { git: false }).enter();
  addLines(path.join(home, ".vibelock/projects/good"), [eventLine()]);
  addLines(path.join(home, ".vibelock/projects/bad"), ["{"], "archive.json");
  expect(await collectAllCounts()).toMatchObject({
    projects: [{ project: "good" }],
    problems: [expect.stringMatching(/^bad is left out/)],
  });
});

test("the file is replaced whole, through a link, and the collector can read it", () => {
  const box = scratch({}, { git: false });
  const umask = process.umask(0o077);
  onTestFinished(() => void process.umask(umask));
  writeMetricsFile(box.path("a.prom"), "old");
  const { ino, mode } = fs.statSync(box.path("a.prom"));
  expect(mode & 0o777).toBe(0o644);
  fs.symlinkSync("a.prom", box.path("link.prom"));
  writeMetricsFile(box.path("link.prom"), "new");
  expect(box.read("a.prom")).toBe("new");
  expect(fs.statSync(box.path("a.prom")).ino).not.toBe(ino);
  expect(fs.readdirSync(box.root)).toEqual(["a.prom", "link.prom"]);
  expect(() => writeMetricsFile(box.root, "")).toThrow(/not a regular file/);
  expect(() => writeMetricsFile(box.path("none/a.prom"), "")).toThrow(/there is no folder/);
  expect(() => writeMetricsFile("/dev/fd/99999", "")).toThrow(/is a stream/);
});
