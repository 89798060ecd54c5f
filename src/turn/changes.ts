import path from "node:path";
import { matchesAny } from "../config/globs.ts";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { ancestors } from "../core/paths.ts";
import { gitPaths } from "../git/run.ts";
import type { Entry } from "./journal.ts";
import type { Run } from "./runs.ts";
import { type FileState, GIT_LIMIT, needsTesting, sameContentTest, stateOf, uncommittedSource } from "./snapshot.ts";

/** A file's time comes from a coarser clock than ours. */
const CLOCK_TICK_MS = 5;

export interface SourceChange {
  file: string;
  /** When the agent last changed it. */
  at: number;
  /** The stretches of the turn in which it held what it holds now. */
  spans: { from: number; to: number }[];
}

/** The source files that the agent left otherwise than it found them. */
export function changedSource(project: Project, journal: Entry[], runs: Run[]): SourceChange[] {
  const { root } = project;
  const edits = journal.filter((entry) => entry.kind === "edit");
  const snapshots = journal.filter((entry) => entry.kind === "snapshot");
  const edited = new Set(edits.flatMap(({ files }) => files.filter(needsTesting)));
  if (edited.size + runs.length === 0) return [];

  const status = uncommittedSource(project) ?? [];
  const uncommitted = new Set(status.map(({ file }) => file));
  const untracked = new Set(status.filter(({ isUntracked }) => isUntracked).map(({ file }) => file));
  // Git says nothing of an untracked file that is gone.
  for (const file of Object.keys(snapshots[0]?.files ?? {})) if (!statOf(path.join(root, file))) uncommitted.add(file);
  if (project.repository) for (const file of ignoredAmong(root, [...edited])) edited.delete(file);
  const isSame = sameContentTest(root, untracked);

  const lastChange = (file: string, state: FileState | undefined, until: number): number | undefined => {
    const edit = edits.findLast(({ at, files }) => at <= until && files.includes(file));
    const earlier = runs.filter(({ start }) => start < until);
    const author = state && authorOf(file, state, earlier, (snapshots[0]?.at ?? until) < until);
    return edit || author ? Math.max(edit?.at ?? 0, author?.start ?? 0) : undefined;
  };

  return [...new Set([...edited, ...uncommitted])].flatMap((file) => {
    const now = stateOf(root, file);
    const isScratch = project.repository && now.content === null && !uncommitted.has(file);
    const at = lastChange(file, uncommitted.has(file) ? now : undefined, Number.POSITIVE_INFINITY);
    if (isScratch || at === undefined) return [];
    const spans = [{ from: at, to: Number.POSITIVE_INFINITY }];
    // Git cannot compare what belongs to a repository inside this one.
    for (const snapshot of isNested(root, file) ? [] : snapshots.filter((one) => isSame(one, file, now))) {
      const from = lastChange(file, snapshot.files[file], snapshot.at);
      // It held the same before the agent touched it.
      if (from === undefined) return [];
      spans.push({ from, to: snapshot.at });
    }
    return [{ file, at, spans }];
  });
}

/**
 * The command that left the file in this state. What happened between commands is a person's doing. `hasBaseline` is
 * whether a snapshot shows which files were gone already.
 */
function authorOf(file: string, state: FileState, runs: Run[], hasBaseline: boolean): Run | undefined {
  const during = (time: number): Run | undefined =>
    runs.findLast(({ start, end = 0 }) => time >= start - CLOCK_TICK_MS && time <= end);
  if (state.content === null) {
    const named = runs.findLast(({ removal }) => removal !== undefined && names(removal, file));
    return named ?? (hasBaseline ? during(state.written) : undefined);
  }
  // A move keeps the time of writing. The other time also follows a mere `chmod`.
  const mover = during(state.moved);
  return mover?.removal === undefined ? during(state.written) : mover;
}

/** Whether a word of the command ends in the name of the file or of a folder above it, or in a pattern for one. */
function names(command: string, file: string): boolean {
  const words = command.match(/"[^"]*"|'[^']*'|[^\s;&|()"']+/g) ?? [];
  const globs = words.map((word) => path.basename(word.replace(/["']/g, ""))).filter((name) => /^[^!.]/.test(name));
  return file.split("/").some((name) => globs.includes(name) || attempt(() => matchesAny(globs, name)));
}

function isNested(root: string, file: string): boolean {
  return [...ancestors(path.dirname(path.join(root, file)))].some(
    (folder) => folder.length > root.length && statOf(path.join(folder, ".git")),
  );
}

function ignoredAmong(root: string, files: string[]): string[] {
  if (files.length === 0) return [];
  return (
    attempt(() => gitPaths(root, ["check-ignore", "-z", "--stdin"], { ...GIT_LIMIT, input: files.join("\0") })) ?? []
  );
}
