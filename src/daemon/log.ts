import fs from "node:fs";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { asObject, asString, tryParseJson } from "../core/json.ts";
import { lastLines } from "../core/tail.ts";
import { watcherFile } from "./places.ts";
import type { Report } from "./reports.ts";

export const LOG_BYTES = 512 * 1024;

export const asLine = (report: Report): string =>
  JSON.stringify({ schema: 1, time: new Date().toISOString(), ...report });

/** Keeps the log and the one before it. A full disk does not stop the watcher. */
export function logReport(project: Project, report: Report): void {
  const file = watcherFile(project, "log.jsonl");
  attempt(() => {
    if ((statOf(file)?.size ?? 0) >= LOG_BYTES) fs.renameSync(file, `${file}.old`);
    fs.appendFileSync(file, `${asLine(report)}\n`, { mode: 0o600 });
  });
}

/** Why the last watcher ended, if one ever ran. */
export function lastEnd(project: Project): string | undefined {
  const line = lastLines(watcherFile(project, "log.jsonl"), 16 * 1024).findLast(Boolean);
  if (line === undefined) return undefined;
  return asString(asObject(tryParseJson(line)).reason) ?? "it was killed, or the machine was shut down";
}
