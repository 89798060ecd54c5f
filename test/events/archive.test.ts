import fs from "node:fs";
import path from "node:path";
import { text } from "node:stream/consumers";
import zlib from "node:zlib";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { archiveLogs } from "../../src/events/archive.ts";
import { sourcesOf } from "../../src/events/archive-sources.ts";
import { collectCounts } from "../../src/metrics/collect.ts";
import { addLines, eventLine } from "../metrics/support.ts";
import { scratch } from "../support/scratch.ts";

const whileWaiting = vi.hoisted(() => vi.fn());
vi.mock("../../src/core/pause.ts", () => ({ pause: whileWaiting }));

beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"], now: new Date("2026-06-15T12:00:00Z") }));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  whileWaiting.mockReset();
});

const at = (month: string, id: string) => eventLine({ time: `${month}-10T00:00:00.000Z`, conversation: id });
const [A, B, C, D] = [at("2026-05", "a"), at("2026-06", "b"), at("2026-06", "c"), at("2026-06", "d")];

function rotated() {
  const dir = scratch({}, { git: false }).root;
  addLines(dir, [A, B], "events-1-1.jsonl");
  addLines(dir, [C], "events-2-1.jsonl");
  addLines(dir, [D]);
  return dir;
}

async function everything(dir: string) {
  let all = "";
  for (const source of sourcesOf(dir)) all += await text(source.stream());
  return all;
}

const runs = async (dir: string) => (await collectCounts(dir)).counts.triggers.reduce((sum, [, n]) => sum + n, 0);
const unzipped = (dir: string, month: string) =>
  zlib.gunzipSync(fs.readFileSync(path.join(dir, `events-${month}.jsonl.gz`))).toString();
const ARCHIVED = ["archive.json", "events-2026-05.jsonl.gz", "events-2026-06.jsonl.gz", "events.jsonl"];

test("rotated logs go to the month of each event, and a small log stays", async () => {
  const dir = rotated();
  const planned = archiveLogs(dir, { dryRun: true });
  expect(fs.readdirSync(dir)).toEqual(["events-1-1.jsonl", "events-2-1.jsonl", "events.jsonl"]);
  expect(archiveLogs(dir)).toEqual(planned);
  expect(fs.readdirSync(dir)).toEqual(ARCHIVED);
  expect([unzipped(dir, "2026-05"), unzipped(dir, "2026-06")]).toEqual([A, B + C]);
  expect(archiveLogs(dir)).toEqual({ archived: [], expired: [] });
});

test("a folder that does not exist is not made", () => {
  const box = scratch({}, { git: false });
  archiveLogs(box.path("none"));
  expect(box.exists("none")).toBe(false);
});

test("a log over 10 MB is archived, with the line of a hook that had it open", async () => {
  const dir = scratch({}, { git: false }).root;
  const lines = Array.from({ length: 1100 }, (_, n) => at("2026-06", `${n}${"é".repeat(5000)}`));
  addLines(dir, lines);
  const slowHook = fs.openSync(path.join(dir, "events.jsonl"), "a");
  whileWaiting.mockImplementation(() => {
    fs.writeSync(slowHook, C);
    fs.closeSync(slowHook);
    addLines(dir, [D]);
  });
  expect(archiveLogs(dir).archived).toMatchObject([{ name: "events.jsonl" }]);
  expect(unzipped(dir, "2026-06") === lines.join("") + C).toBe(true);
  expect(await runs(dir)).toBe(1102);
});

test("torn lines are kept, and do not run into the next", async () => {
  const dir = scratch({}, { git: false }).root;
  addLines(dir, [B.slice(0, 20), C, '{"ver'], "events-1-1.jsonl");
  addLines(dir, [D], "events-2-1.jsonl");
  expect(await runs(dir)).toBe(2);
  archiveLogs(dir);
  expect(unzipped(dir, "2026-06")).toBe(`${B.slice(0, 20)}${C}{"ver\n${D}`);
  expect(await runs(dir)).toBe(2);
});

test("a month expires three months after its end, and its totals stay", async () => {
  const dir = rotated();
  addLines(dir, [at("2025-01", "too old to keep")], "events-0-1.jsonl");
  const before = await collectCounts(dir);
  archiveLogs(dir);
  expect(fs.readdirSync(dir)).toEqual(ARCHIVED);
  vi.setSystemTime("2026-08-31T23:59:59Z");
  expect(archiveLogs(dir).expired).toEqual([]);
  vi.setSystemTime("2026-09-01T00:00:00Z");
  expect(archiveLogs(dir).expired).toMatchObject([{ name: "events-2026-05.jsonl.gz" }]);
  expect(await everything(dir)).toBe(B + C + D);
  expect(await collectCounts(dir)).toEqual(before);
});

test("a run that dies at any write loses and repeats nothing", async () => {
  for (let last = 0, hasDied = true; hasDied; last++) {
    const dir = rotated();
    let writes = 0;
    vi.spyOn(fs, "fsyncSync").mockReturnValue();
    for (const call of ["writeFileSync", "renameSync", "rmSync", "truncateSync"] as const) {
      const real = fs[call] as (...args: unknown[]) => void;
      vi.spyOn(fs, call).mockImplementation((...args: unknown[]) => {
        if (writes++ < last) return real(...args);
        if (args[1] instanceof Buffer) fs.writeSync(Number(args[0]), args[1].subarray(0, 30));
        throw new Error("died");
      });
    }
    hasDied = await Promise.resolve(dir)
      .then(archiveLogs)
      .then(() => false, Boolean);
    vi.restoreAllMocks();
    expect([await everything(dir), await runs(dir)]).toEqual([A + B + C + D, 4]);
    vi.spyOn(fs, "fsyncSync").mockReturnValue();
    archiveLogs(dir);
    expect([unzipped(dir, "2026-05"), unzipped(dir, "2026-06"), await runs(dir)]).toEqual([A, B + C, 4]);
    expect(fs.readdirSync(dir).filter((name) => name !== "archive.json.next")).toEqual(ARCHIVED);
  }
});

test("a run that is overtaken by another drops its batch", async () => {
  const dir = rotated();
  const gzip = zlib.gzipSync;
  vi.spyOn(zlib, "gzipSync").mockImplementationOnce((lines) => {
    archiveLogs(dir);
    return gzip(lines);
  });
  archiveLogs(dir);
  expect([await everything(dir), await runs(dir)]).toEqual([A + B + C + D, 4]);
});

test("a reader is not disturbed by a run that starts after it", async () => {
  const dir = rotated();
  let all = "";
  for (const source of sourcesOf(dir)) {
    archiveLogs(dir);
    all += await text(source.stream());
  }
  expect(all).toBe(A + B + C + D);
});

test.each([
  ["{", /archive\.json is damaged/],
  ['{"version":2}', /newer vibelock/],
])("a ledger of %s stops archiving and counting, but not reading", async (ledger, message) => {
  const dir = rotated();
  fs.writeFileSync(path.join(dir, "archive.json"), ledger);
  expect(() => archiveLogs(dir)).toThrow(message);
  await expect(collectCounts(dir)).rejects.toThrow(message);
  expect(await everything(dir)).toBe(A + B + C + D);
});
