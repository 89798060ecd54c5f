import { allExtractors } from "../guards/extensions.ts";
import { type Examined, examine, type Job } from "./examine.ts";

/** Files that several threads work through together. */
export interface Workload extends Job {
  files: string[];
  /** Shared between the threads: the place of the next file to take. */
  next: Int32Array;
}

export type Batch = [file: string, examined: Examined][];

/** Syntax trees are freed only between turns of the event loop, so no turn may be long. */
const TURN_MS = 40;

/** Takes files until none is left. */
export async function doShare(workload: Workload, deliver: (batch: Batch) => void): Promise<void> {
  const extractors = await allExtractors();
  const take = (): string | undefined => workload.files[Atomics.add(workload.next, 0, 1)];
  let batch: Batch = [];
  let turnEnds = Date.now() + TURN_MS;
  for (let file = take(); file !== undefined; file = take()) {
    batch.push([file, examine(file, workload, extractors)]);
    if (Date.now() < turnEnds) continue;
    deliver(batch);
    batch = [];
    await new Promise(setImmediate);
    turnEnds = Date.now() + TURN_MS;
  }
  deliver(batch);
}
