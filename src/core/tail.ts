import fs from "node:fs";
import { statOf } from "./files.ts";

/** The whole lines within the last `bytes` of a file that may be very long. None when it is missing. */
export function lastLines(file: string, bytes: number): string[] {
  const stats = statOf(file);
  if (!stats?.isFile()) return [];
  const tail = Buffer.alloc(Math.min(bytes, stats.size));
  const descriptor = fs.openSync(file, "r");
  try {
    const length = fs.readSync(descriptor, tail, 0, tail.length, stats.size - tail.length);
    return tail
      .toString("utf8", 0, length)
      .split("\n")
      .slice(stats.size > bytes ? 1 : 0);
  } finally {
    fs.closeSync(descriptor);
  }
}
