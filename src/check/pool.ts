import os from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { statOf } from "../core/files.ts";
import { parse } from "../syntax/parse.ts";
import type { Examined, Job } from "./examine.ts";
import { type Batch, doShare, type Workload } from "./share.ts";

/** A thread takes about as long to start as this many files take to examine. */
const FILES_PER_THREAD = 40;
const MOST_THREADS = 4;
const WORKER = path.join(import.meta.dirname, "scan-worker.cjs");

export type Progress = (done: number, total: number) => void;

/** Examines `files` on as many cores as they are worth. This thread works too, and starts at once. */
export async function examineAll(files: string[], job: Job, onProgress?: Progress): Promise<Map<string, Examined>> {
  const results = new Map<string, Examined>();
  const workload: Workload = { ...job, files, next: new Int32Array(new SharedArrayBuffer(4)) };
  const threads = statOf(WORKER)
    ? Math.min(os.availableParallelism(), MOST_THREADS, files.length / FILES_PER_THREAD)
    : 1;
  // Grammars are registered once for the whole process, which two threads must not try at the same moment.
  if (threads >= 2) parse("python", "");
  const workers = Array.from({ length: threads - 1 }, () => new Worker(WORKER, { workerData: workload }));
  try {
    await new Promise<void>((resolve, reject) => {
      const deliver = (batch: Batch): void => {
        for (const [file, examined] of batch) results.set(file, examined);
        onProgress?.(results.size, files.length);
        if (results.size === files.length) resolve();
      };
      for (const worker of workers) worker.on("message", deliver).on("error", reject);
      doShare(workload, deliver).catch(reject);
    });
  } finally {
    for (const worker of workers) void worker.terminate();
  }
  return results;
}
