import type { Lock } from "./lock.ts";
import { mayHoldLock } from "./marker.ts";
import { read } from "./syntax/read.ts";
import { locksOf } from "./syntax/site.ts";

/** The locks of a file, in order. */
export function findLocks(file: string, text: string): Lock[] {
  return mayHoldLock(file, text) ? [...locksOf(read(file, text)).values()] : [];
}
