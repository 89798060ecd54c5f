import fs from "node:fs";
import { attempt } from "../core/errors.ts";
import { statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { asArray, asObject, tryParseJson } from "../core/json.ts";
import { packagePath } from "../core/paths.ts";
import { stampOf, watchFolder } from "../watch/ledger.ts";
import type { Examined, Job } from "./examine.ts";
import { examineAll, type Progress } from "./pool.ts";

const VERSION = 1;

/** Examines those of `files` that have changed since the last scan with the same build and settings. */
export async function examineCached(files: string[], job: Job, onProgress?: Progress): Promise<Map<string, Examined>> {
  const { project, withNotes } = job.context;
  const cacheFile = watchFolder(project, withNotes ? "scan-all.json" : "scan.json");
  const key = fingerprint(JSON.stringify([stampOf(statOf(import.meta.filename)), job]));
  // Run from source, any file may be another build.
  const isBuilt = import.meta.dirname === packagePath("dist");
  const stored = asObject(isBuilt && tryParseJson(attempt(() => fs.readFileSync(cacheFile, "utf8"))));
  const known = new Map(
    stored.version === VERSION && stored.key === key ? (asArray(stored.files) as [string, Examined][]) : [],
  );

  const stampNow = (file: string): string => stampOf(attempt(() => fs.lstatSync(`${project.root}/${file}`)));
  const changed = files.filter((file) => known.get(file)?.stamp !== stampNow(file));
  const fresh = changed.length > 0 ? await examineAll(changed, job, onProgress) : new Map<string, Examined>();
  const all = new Map(files.map((file) => [file, (fresh.get(file) ?? known.get(file)) as Examined]));
  if (isBuilt && fresh.size > 0)
    attempt(() => writePrivately(cacheFile, JSON.stringify({ version: VERSION, key, files: [...all] })));
  return all;
}
