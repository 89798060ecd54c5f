import { createHash } from "node:crypto";
import fs from "node:fs";
import { attempt } from "../core/errors.ts";
import { statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { packagePath } from "../core/paths.ts";
import { stampOf, watchFolder } from "../watch/ledger.ts";
import type { Examined, Job } from "./examine.ts";
import { examineAll, type Progress } from "./pool.ts";

const VERSION = 2;

/** Examines those of `files` that have changed since the last scan with the same build and settings. */
export async function examineCached(files: string[], job: Job, onProgress?: Progress): Promise<Map<string, Examined>> {
  const { project, withNotes } = job.context;
  const cacheFile = watchFolder(project, withNotes ? "scan-all.json" : "scan.json");
  const key = fingerprint(JSON.stringify([stampOf(statOf(import.meta.filename)), job]));
  // Run from source, any file may be another build.
  const isBuilt = import.meta.dirname === packagePath("dist");
  const known = new Map(isBuilt ? attempt(() => readCache(cacheFile, key)) : []);

  const stampNow = (file: string): string => stampOf(attempt(() => fs.lstatSync(`${project.root}/${file}`)));
  const changed = files.filter((file) => known.get(file)?.stamp !== stampNow(file));
  const fresh = changed.length > 0 ? await examineAll(changed, job, onProgress) : new Map<string, Examined>();
  const all = new Map(files.map((file) => [file, (fresh.get(file) ?? known.get(file)) as Examined]));
  if (isBuilt && fresh.size > 0) {
    const body = Buffer.from(JSON.stringify([...all]));
    attempt(() => writePrivately(cacheFile, Buffer.concat([headOf(key, body), body, Buffer.from("}")])));
  }
  return all;
}

/** The seal covers the results, so a damaged cache reads as a miss and never hides a finding. */
function headOf(key: string, body: Buffer): Buffer {
  const seal = createHash("sha256").update(key).update(body).digest("hex");
  return Buffer.from(`{"version":${VERSION},"seal":"${seal}","files":`);
}

function readCache(file: string, key: string): [string, Examined][] {
  const bytes = fs.readFileSync(file);
  const start = bytes.indexOf("[");
  const body = bytes.subarray(start, -1);
  return headOf(key, body).equals(bytes.subarray(0, start)) ? JSON.parse(body.toString()) : [];
}
