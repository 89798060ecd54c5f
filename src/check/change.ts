import path from "node:path";
import type { Config } from "../config/config.ts";
import { CONFIG_FILE } from "../config/project.ts";
import { readText } from "../core/files.ts";
import { vibelockHome } from "../core/paths.ts";
import { requireWholeRange } from "../git/base.ts";
import { INDEX, WORKING_TREE } from "../git/changes.ts";
import type { ChangedFile } from "../git/renames.ts";
import type { GuardContext } from "../guards/engine.ts";
import type { Broken } from "../locks/commit/approved.ts";
import { History } from "../locks/commit/history.ts";
import { judgeRange } from "../locks/commit/range.ts";
import { judgeStaged, parentsOfNextCommit } from "../locks/commit/staged.ts";
import { formatTrailer } from "../locks/commit/trailer.ts";
import { type ChangeOptions, type Review, scanChange } from "./review.ts";
import type { Scan } from "./tally.ts";

/** What committing the index would introduce. */
export async function checkStaged(context: GuardContext, options: ChangeOptions): Promise<Scan> {
  const history = new History(context.project);
  const [head, ...merged] = parentsOfNextCommit(history.repository);
  const diff = history.diff(head, INDEX);
  const others = merged.map((parent) => new Set(history.diff(parent, INDEX).changes.map(({ file }) => file)));
  const review: Review = {
    diff,
    changes: diff.changes.filter(({ file }) => others.every((differing) => differing.has(file))),
    judgement: judgeStaged(history, [head, ...merged]),
    configs: [context.config],
    howToApprove: ({ breach }) => `run: vibelock unlock ${breach.lock.id}`,
  };
  return scanChange(review, context, options);
}

/** What the working tree has introduced since `base`, the commit at which it left `ref`. */
export async function checkSince(
  history: History,
  ref: string,
  base: string,
  context: GuardContext,
  options: ChangeOptions,
): Promise<Scan> {
  const diff = history.diff(base, WORKING_TREE);
  const judgement = judgeRange(history, base);
  if (judgement.broken.length > 0) requireWholeRange(history.repository, ref, base);
  const configs = [context.config, ...(await configBefore(diff.changes))];
  return scanChange({ diff, changes: diff.changes, judgement, configs, howToApprove: byTrailer }, context, options);
}

function byTrailer({ breach, diff }: Broken): string {
  const heir = diff.heirOf(breach.lock);
  const { id } = heir ?? breach.lock;
  const commit = `git commit --allow-empty -m "Approve" -m "${formatTrailer({ id, why: "<why>" })}"`;
  // A lock that is gone can no longer be unlocked, so no grant can back its trailer.
  return heir ? `run vibelock unlock ${id}, then ${commit}` : `run ${commit} --no-verify`;
}

/** The config as it was, if the change touched it: a change does not set the level of its own lock findings. */
async function configBefore(changes: ChangedFile[]): Promise<Config[]> {
  if (!changes.some(({ file, formerly }) => file === CONFIG_FILE || formerly === CONFIG_FILE)) return [];
  const texts = [
    readText(path.join(vibelockHome(), "config.yaml")),
    changes.find(({ formerly }) => formerly === CONFIG_FILE)?.before,
  ];
  const { parseConfig } = await import("../config/parse.ts");
  return [parseConfig(texts.map((text = "") => ({ name: CONFIG_FILE, text }))).config];
}
