import fs from "node:fs";
import path from "node:path";
import { enforcedIn } from "../config/installation.ts";
import { hasCode } from "../core/errors.ts";
import { decodeText } from "../core/text.ts";
import { TEXT_LIMIT } from "../git/changes.ts";
import { findingsIn, type GuardContext, isGuarded } from "../guards/engine.ts";
import { type SkipReason, skipByName } from "../guards/skip.ts";
import { findLocks } from "../locks/find.ts";
import { mayHoldLock } from "../locks/marker.ts";
import { isIgnoredEnvFile } from "../secrets/ignored-env.ts";
import { secretFindings } from "../secrets/judge.ts";
import { unsoundLocks } from "./lock-findings.ts";
import { type Outcome, type Scan, tally } from "./tally.ts";

/** Runs the guards over `files`, which are relative to the project, inspects their locks and looks for secrets. */
export function scan(files: string[], context: GuardContext, { withNotes }: { withNotes: boolean }): Scan {
  const { dlp } = enforcedIn(context.project);
  return tally(
    files.flatMap((file) => scanFile(file, context, dlp)),
    withNotes,
  );
}

/** Any text file can hold a lock or a secret, even one that the guards leave alone. */
function scanFile(file: string, context: GuardContext, dlp: boolean): Outcome[] {
  const source = readSource(context.project.root, file);
  if (source === undefined) return [];
  const guarded = isGuarded(file, context.config);
  if (typeof source === "string") return guarded ? [skipByName(file, 0) ?? source] : [];
  const { text } = source;
  const secrets = dlp ? secretFindings({ file, after: text }, context.config) : [];
  const results = [
    ...(guarded ? [findingsIn(file, text, context)] : []),
    ...(mayHoldLock(file, text) ? [unsoundLocks(findLocks(file, text), [context.config])] : []),
    ...(secrets.length > 0 && !isIgnoredEnvFile(path.join(context.project.root, file)) ? [secrets] : []),
  ];
  // Only a code frame needs the text, and a large project's would fill the memory.
  return results.map((findings) =>
    typeof findings === "string" ? findings : { file, text: findings.length > 0 ? text : "", findings },
  );
}

/** `undefined` where there is no file of its own: a link, a submodule, or one that git lists but was deleted. */
function readSource(root: string, file: string): { text: string } | SkipReason | undefined {
  const absolute = path.join(root, file);
  try {
    const stats = fs.lstatSync(absolute);
    if (!stats.isFile()) return undefined;
    return stats.size > TEXT_LIMIT ? "huge" : (decodeText(fs.readFileSync(absolute)) ?? "binary");
  } catch (error) {
    return hasCode(error, "ENOENT", "ENOTDIR") ? undefined : "unreadable";
  }
}
