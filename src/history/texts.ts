import { decodeText, withLineEnds } from "../core/text.ts";
import { readBlobs } from "../git/objects.ts";
import { git } from "../git/run.ts";
import { mayHoldLock } from "../locks/marker.ts";
import { commentStyleOf } from "../locks/syntax/styles.ts";
import type { Touched } from "./commits.ts";
import { hasSettings } from "./settings.ts";

const LARGEST_FILE = 2 * 1024 ** 2;
const BYTES_AT_ONCE = 32 * 1024 ** 2;

/** Reads each version once, and keeps, by ID, only those that hold a lock or settings. */
export function textsOfInterest(top: string, touched: Touched[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const { file, formerly, oldId, newId } of touched) names.set(oldId, formerly).set(newId, file);
  const ids = [...names].flatMap(([id, file]) =>
    id && (hasSettings(file) || commentStyleOf(file)?.length !== 0) ? id : [],
  );
  const texts = new Map<string, string>();
  for (const batch of inBatches(top, ids)) {
    const blobs = readBlobs(top, batch);
    for (const [at, id] of batch.entries()) {
      const [file = "", bytes] = [names.get(id), blobs[at]];
      const text = bytes && decodeText(bytes)?.text;
      if (text !== undefined && (hasSettings(file) || mayHoldLock(file, text))) texts.set(id, withLineEnds(text, "\n"));
    }
  }
  return texts;
}

function* inBatches(top: string, ids: string[]): Generator<string[]> {
  if (ids.length === 0) return;
  const sizes = git(top, ["cat-file", "--batch-check=%(objectsize)", "--buffer"], { input: `${ids.join("\n")}\n` });
  let [batch, bytes]: [string[], number] = [[], 0];
  for (const [at, size] of sizes.toString().trimEnd().split("\n").map(Number).entries()) {
    if (!(size <= LARGEST_FILE)) continue;
    batch.push(ids[at] ?? "");
    bytes += size;
    if (bytes < BYTES_AT_ONCE) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  yield batch;
}
