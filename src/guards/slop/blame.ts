import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { readText, writePrivately } from "../../core/files.ts";
import { fingerprint } from "../../core/hash.ts";
import { asObject, tryParseJson } from "../../core/json.ts";
import { git } from "../../git/run.ts";
import type { Index } from "../extension.ts";

interface Line {
  file: string;
  line: number;
  text: string;
}

/** Blame is slow on a long history. What one scan has no time for, the next goes on with. */
const BUDGET_MS = 3000;
const SHORT_HISTORY = 500;

/** When each line was committed, in milliseconds. Lines that cannot be older than `cutoff` may be left out. */
export function writtenAt(lines: Line[], index: Index, cutoff: number): Map<Line, number> {
  const { root, repository, stateDir } = index.project;
  if (!repository || lines.length === 0) return new Map();
  const cacheFile = path.join(stateDir, "blame-v1.json");
  const cache = asObject(tryParseJson(readText(cacheFile)));
  const known = (line: Line): number | undefined => {
    const time = asObject(cache[line.file])[keyOf(line)];
    return typeof time === "number" ? time : undefined;
  };
  const stale = new Set(lines.filter((line) => known(line) === undefined).map(({ file }) => file));
  if (stale.size > 0 && mayReachBack(root, cutoff)) {
    const deadline = Date.now() + BUDGET_MS;
    for (const file of stale) {
      if (Date.now() > deadline) break;
      const own = lines.filter((line) => line.file === file);
      const times = blame(file, own, index);
      cache[file] = Object.fromEntries(own.map((line) => [keyOf(line), times.get(line.line)]));
    }
    attempt(() => writePrivately(cacheFile, JSON.stringify(cache)));
  }
  return new Map(lines.flatMap((line) => (known(line) === undefined ? [] : [[line, Number(known(line))] as const])));
}

const keyOf = ({ line, text }: Line): string => `${line}:${fingerprint(text)}`;

/** One process that spares a young repository one for each file. */
function mayReachBack(root: string, cutoff: number): boolean {
  const log = attempt(() => git(root, ["log", "--no-show-signature", `-${SHORT_HISTORY}`, "--format=%at"]));
  const times = log?.toString().match(/\d+/g) ?? [];
  return times.length === SHORT_HISTORY || times.some((seconds) => Number(seconds) * 1000 < cutoff);
}

/** The times of the committed ones among `lines`, by line number. */
function blame(file: string, lines: Line[], index: Index): Map<number, number> {
  const ranges = lines.map(({ line }) => `-L${line},${line}`);
  const args = ["blame", "--line-porcelain", "-w", ...ranges, "--contents", "-", "--", file];
  const options = { input: index.read(file) ?? "", timeoutMs: BUDGET_MS };
  // It fails for a file that git does not track.
  const output = attempt(() => git(index.project.root, args, options).toString()) ?? "";
  const entries = output.matchAll(/^(?!0{40})[\da-f]{40,64} \d+ (\d+)(?: \d+)?\n.*\n.*\nauthor-time (\d+)/gm);
  return new Map([...entries].map(([, line, seconds]) => [Number(line), Number(seconds) * 1000]));
}
