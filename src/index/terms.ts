import fs from "node:fs";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { listFolder, makePrivateFolder, readBytes, statOf } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { watchFolder } from "../watch/ledger.ts";

// The symbol index that hooks use: lines of a term and a file, spread over shards so that a look-up reads little.
// It is only ever appended to. A line that has gone stale costs a parse, and is dropped at the next rebuild.

const NEWLINE = 10;

export const termsFolder = (project: Project, ...parts: string[]): string =>
  watchFolder(project, "symbols-v1", ...parts);

const shardOf = (project: Project, term: string): string => termsFolder(project, fingerprint(term).slice(-2));

export function lookUp(project: Project, term: string): string[] {
  const bytes = readBytes(shardOf(project, term));
  // Without its stamps, the next refresh builds the index anew.
  if (bytes?.length && bytes[0] !== NEWLINE) attempt(() => fs.unlinkSync(termsFolder(project, "stamps.json")));
  const lines = bytes?.toString().split(`\n${term}\t`).slice(1) ?? [];
  return [...new Set(lines.map((rest) => rest.split("\n", 1)[0] ?? ""))];
}

/** A shard only grows, so one that is smaller than it was has been damaged. */
export function shardSizes(project: Project): Record<string, number> {
  const shards = listFolder(termsFolder(project)).filter((name) => name.length === 2);
  return Object.fromEntries(shards.map((name) => [name, statOf(termsFolder(project, name))?.size ?? 0]));
}

export function addTerms(project: Project, termsByFile: Map<string, string[]>): void {
  const shards = new Map<string, string>();
  for (const [file, terms] of termsByFile) {
    for (const term of terms) {
      const shard = shardOf(project, term);
      shards.set(shard, `${shards.get(shard) ?? ""}\n${term}\t${file}`);
    }
  }
  makePrivateFolder(termsFolder(project));
  for (const [shard, lines] of shards) fs.appendFileSync(shard, lines, { mode: 0o600 });
}
