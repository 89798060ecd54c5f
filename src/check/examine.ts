import fs from "node:fs";
import path from "node:path";
import { hasCode } from "../core/errors.ts";
import type { Finding } from "../core/finding.ts";
import { TEXT_LIMIT } from "../core/limits.ts";
import { decodeText } from "../core/text.ts";
import { type GuardContext, isGuarded } from "../guards/context.ts";
import { findingsIn } from "../guards/engine.ts";
import type { Extractor } from "../guards/extension.ts";
import { isUnparsable, type SkipReason, skipByContent, skipByName } from "../guards/skip.ts";
import { extractFacts, type FileFacts } from "../index/facts.ts";
import { findLocks } from "../locks/find.ts";
import { sizeLimitOf } from "../locks/marker.ts";
import { isIgnoredEnvFile } from "../secrets/ignored-env.ts";
import { secretFindings } from "../secrets/judge.ts";
import { stampOf } from "../watch/ledger.ts";
import { unsoundLocks } from "./lock-findings.ts";

/** All that can be told of a file on its own. Plain data, as it comes from a worker or from the cache. */
export interface Examined {
  stamp: string;
  /** Why the guards did not read a file in one of their languages. */
  skipped?: SkipReason;
  findings: Finding[];
  facts?: FileFacts;
  locks: number;
}

export interface Job {
  context: GuardContext;
  dlp: boolean;
}

/** Any text file can hold a lock or a secret, even one that the guards leave alone. */
export function examine(file: string, { context, dlp }: Job, extractors: Extractor[]): Examined {
  const absolute = path.join(context.project.root, file);
  const guarded = isGuarded(file, context.config);
  const { stamp, text, problem } = readSource(absolute);
  if (text === undefined)
    return {
      stamp,
      findings: [],
      locks: 0,
      skipped: guarded && problem ? (skipByName(file, 0) ?? problem) : undefined,
    };

  const locks = findLocks(file, text);
  const secrets = dlp && text.length <= TEXT_LIMIT ? secretFindings({ file, after: text }, context.config) : [];
  const findings = [
    ...unsoundLocks(locks, [context.config]),
    ...(secrets.length > 0 && !isIgnoredEnvFile(absolute) ? secrets : []),
  ];
  const base = { stamp, findings, locks: locks.length };
  if (!guarded) return base;
  const found =
    skipByName(file, text.length) ??
    skipByContent(file, text) ??
    (isUnparsable(file, text) ? "unparsable" : findingsIn(file, text, context));
  if (typeof found === "string") return { ...base, skipped: found };
  return { ...base, findings: [...found, ...findings], facts: extractFacts(file, text, extractors, context) ?? {} };
}

/** Neither text nor a problem where there is no file of its own: a link, a submodule, or one that was deleted. */
function readSource(file: string): { stamp: string; text?: string; problem?: SkipReason } {
  try {
    const stats = fs.lstatSync(file);
    const stamp = stampOf(stats);
    if (!stats.isFile()) return { stamp };
    if (stats.size > sizeLimitOf(file)) return { stamp, problem: "huge" };
    const text = decodeText(fs.readFileSync(file))?.text;
    return { stamp, text, problem: text === undefined ? "binary" : undefined };
  } catch (error) {
    return { stamp: "", problem: hasCode(error, "ENOENT", "ENOTDIR") ? undefined : "unreadable" };
  }
}
