import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText, statOf, writePrivately } from "../core/files.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import { packagePath } from "../core/paths.ts";
import { type GuardContext, isGuarded } from "../guards/context.ts";
import { skipByName } from "../guards/skip.ts";
import { readLedger, stampOf } from "../watch/ledger.ts";
import { listPaths, readListing } from "../watch/listing.ts";
import { addTerms, shardSizes, termsFolder } from "./terms.ts";

/** Once it has read this many times the project's files, most of the index is stale. */
const REBUILD_AFTER = 4;

function sourcesAmong(paths: Set<string>, { config }: GuardContext): string[] {
  return [...paths].filter((file) => isGuarded(file, config) && !skipByName(file, 0));
}

export function listedSources(context: GuardContext): string[] {
  return sourcesAmong(readListing(context.project), context);
}

/** The listing, and what has appeared since it was made. Git is asked only about folders that have changed. */
function currentSources(context: GuardContext): string[] {
  const { project } = context;
  const listing = [...readListing(project)];
  const since = readLedger(project).surveyedAt;
  const hasChanged = (folder: string): boolean => (statOf(`${project.root}/${folder}`)?.ctimeMs ?? 0) >= since;
  const folders = listing.length === 0 ? ["."] : listing.filter((entry) => entry.endsWith("/") && hasChanged(entry));
  return sourcesAmong(new Set([...listing, ...(folders.length > 0 ? listPaths(project, folders) : [])]), context);
}

/**
 * Adds the files that have changed to the symbol index, the latest first, for as long as `budgetMs` allows. The next
 * call goes on.
 */
export async function refreshSymbols(context: GuardContext, budgetMs: number): Promise<void> {
  const { project } = context;
  const files = currentSources(context);
  const stateFile = termsFolder(project, "stamps.json");
  const stored = asObject(tryParseJson(readText(stateFile)));
  // A copy of one build has the same size, and another build may spell its terms otherwise.
  const build = statOf(packagePath("dist", "cli.cjs"))?.size ?? 0;
  const sizes = shardSizes(project);
  const isWhole = Object.entries(asObject(stored.sizes)).every(([shard, size]) => (sizes[shard] ?? 0) >= Number(size));
  const isUsable = isWhole && stored.build === build && Number(stored.reads) < REBUILD_AFTER * (files.length + 50);
  if (!isUsable) fs.rmSync(termsFolder(project), { recursive: true, force: true });
  const stamps = new Map(isUsable ? Object.entries(asObject(stored.stamps)) : []);
  const changed = files
    .map((file) => ({ file, stats: statOf(`${project.root}/${file}`) }))
    .filter(({ file, stats }) => stats && stamps.get(file) !== stampOf(stats))
    .sort((one, other) => (other.stats?.ctimeMs ?? 0) - (one.stats?.ctimeMs ?? 0));
  if (changed.length === 0) return;

  const { allExtractors } = await import("../guards/extensions.ts");
  const { extractFacts, termsOf } = await import("./facts.ts");
  const extractors = (await allExtractors()).filter(({ terms }) => terms);
  const terms = new Map<string, string[]>();
  const deadline = Date.now() + budgetMs;
  for (const { file, stats } of changed) {
    if (Date.now() > deadline) break;
    stamps.set(file, stampOf(stats));
    const facts = attempt(() => extractFacts(file, readText(path.join(project.root, file)) ?? "", extractors, context));
    terms.set(file, termsOf(file, facts ?? {}, extractors));
    // Trees are freed only between turns of the event loop.
    if (terms.size % 50 === 0) await new Promise(setImmediate);
  }
  addTerms(project, terms);
  const reads = (isUsable ? Number(stored.reads) : 0) + terms.size;
  writePrivately(
    stateFile,
    JSON.stringify({ version: 1, build, reads, sizes: shardSizes(project), stamps: Object.fromEntries(stamps) }),
  );
}
