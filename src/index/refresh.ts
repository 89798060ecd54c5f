import fs from "node:fs";
import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText, statOf, writePrivately } from "../core/files.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import { packagePath } from "../core/paths.ts";
import { type GuardContext, isGuarded } from "../guards/context.ts";
import { skipByName } from "../guards/skip.ts";
import { stampOf } from "../watch/ledger.ts";
import { readListing } from "../watch/listing.ts";
import { addTerms, termsFolder } from "./terms.ts";

/** Once it has read this many times the project's files, most of the index is stale. */
const REBUILD_AFTER = 4;

export function listedSources({ project, config }: GuardContext): string[] {
  return [...readListing(project)].filter((file) => isGuarded(file, config) && !skipByName(file, 0));
}

/** Adds the files that have changed to the symbol index, for as long as `budgetMs` allows. The next call goes on. */
export async function refreshSymbols(context: GuardContext, budgetMs: number): Promise<void> {
  const { project } = context;
  const deadline = Date.now() + budgetMs;
  const files = listedSources(context);
  const stateFile = termsFolder(project, "stamps.json");
  const stored = asObject(tryParseJson(readText(stateFile)));
  // A copy of one build has the same size, and another build may spell its terms otherwise.
  const build = statOf(packagePath("dist", "cli.cjs"))?.size ?? 0;
  const isUsable = stored.build === build && Number(stored.reads) < REBUILD_AFTER * (files.length + 50);
  if (!isUsable) fs.rmSync(termsFolder(project), { recursive: true, force: true });
  const stamps = new Map(isUsable ? Object.entries(asObject(stored.stamps)) : []);
  const stampNow = (file: string): string => stampOf(statOf(`${project.root}/${file}`));
  const changed = files.filter((file) => stamps.get(file) !== stampNow(file));
  if (changed.length === 0) return;

  const { allExtractors } = await import("../guards/extensions.ts");
  const { extractFacts, termsOf } = await import("./facts.ts");
  const extractors = (await allExtractors()).filter(({ terms }) => terms);
  const terms = new Map<string, string[]>();
  for (const file of changed) {
    if (Date.now() > deadline) break;
    stamps.set(file, stampNow(file));
    const facts = attempt(() => extractFacts(file, readText(path.join(project.root, file)) ?? "", extractors, context));
    terms.set(file, termsOf(file, facts ?? {}, extractors));
    // Trees are freed only between turns of the event loop.
    if (terms.size % 50 === 0) await new Promise(setImmediate);
  }
  addTerms(project, terms);
  const reads = (isUsable ? Number(stored.reads) : 0) + terms.size;
  writePrivately(stateFile, JSON.stringify({ version: 1, build, reads, stamps: Object.fromEntries(stamps) }));
}
