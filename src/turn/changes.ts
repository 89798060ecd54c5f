import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { displayPath } from "../core/paths.ts";
import { gitPaths } from "../git/run.ts";
import { languageOf } from "../syntax/languages.ts";
import type { Entry } from "./journal.ts";
import type { Run } from "./runs.ts";

const OTHER_SOURCE = /\.(?:c|cc|cpp|cxx|h|hpp|cs|java|kt|scala|swift|rb|php|dart|exs?|lua|zig|vue|svelte|astro|sql)$/i;
const NOT_THE_PRODUCT = /^docs?\/|(?:^|\/)(?:\.[^/]+|node_modules)\//;
const GIT_LIMIT = { timeoutMs: 3000 };
/** A file's time comes from a coarser clock than ours. */
const CLOCK_TICK_MS = 5;

function isSource(file: string): boolean {
  const isCode = languageOf(file) !== undefined || OTHER_SOURCE.test(file);
  return isCode && !path.isAbsolute(file) && !NOT_THE_PRODUCT.test(file);
}

/** The source files that the turn changed, each with the time of its last change. */
export function changedSource(project: Project, journal: Entry[], runs: Run[]): Map<string, number> {
  const edits = journal.flatMap((entry) =>
    entry.kind === "edit" ? entry.files.filter(isSource).map((file) => [file, entry.at] as const) : [],
  );
  const changes = new Map(edits);
  if (!project.repository || changes.size + runs.length === 0) return changes;

  const uncommitted = uncommittedFiles(project.root, project.repository.root);
  const statsOf = (file: string) => statOf(path.join(project.root, file));
  // Scratch files: those that git ignores, and those made and removed again.
  for (const file of ignoredAmong(project.root, [...changes.keys()])) changes.delete(file);
  for (const file of changes.keys()) if (!statsOf(file) && !uncommitted.includes(file)) changes.delete(file);

  // What was written between the agent's commands is a person's doing.
  for (const file of uncommitted.filter(isSource)) {
    const written = Math.floor(statsOf(file)?.mtimeMs ?? 0);
    const author = runs.find(({ start, end = 0 }) => written >= start - CLOCK_TICK_MS && written <= end);
    if (author) changes.set(file, Math.max(author.start, changes.get(file) ?? 0));
  }
  return changes;
}

function uncommittedFiles(root: string, top: string): string[] {
  const args = ["status", "--porcelain", "-z", "--untracked-files=all", "--no-renames", "--ignore-submodules", "."];
  const lines = attempt(() => gitPaths(root, args, GIT_LIMIT)) ?? [];
  return lines.map((line) => displayPath(root, path.join(top, line.slice("XY ".length))));
}

function ignoredAmong(root: string, files: string[]): string[] {
  if (files.length === 0) return [];
  return (
    attempt(() => gitPaths(root, ["check-ignore", "-z", "--stdin"], { ...GIT_LIMIT, input: files.join("\0") })) ?? []
  );
}
