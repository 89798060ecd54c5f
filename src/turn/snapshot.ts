import { createHash } from "node:crypto";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readBytes, statOf } from "../core/files.ts";
import { ancestors, displayPath } from "../core/paths.ts";
import { git, gitPaths } from "../git/run.ts";
import { languageOf } from "../syntax/languages.ts";

const OTHER_SOURCE = /\.(?:c|cc|cpp|cxx|h|hpp|cs|java|kt|scala|swift|rb|php|dart|exs?|lua|zig|vue|svelte|astro|sql)$/i;
const NOT_THE_PRODUCT = /^docs?\/|(?:^|\/)(?:\.[^/]+|node_modules)\//;
export const GIT_LIMIT = { timeoutMs: 3000 };
/** A prompt waits for its snapshot. */
const MOST_FILES = 2000;
const LARGEST_HASHED = 1024 * 1024;

export interface FileState {
  /** Names what the file holds, and is `null` if it is not there. */
  content: string | null;
  /** For a file that is not there, both times are those of its nearest folder. */
  written: number;
  moved: number;
}

/** The source at one moment: a commit, and the files that differed from it. */
export interface Snapshot {
  head?: string;
  files: Record<string, FileState>;
}

export const isCode = (file: string): boolean => languageOf(file) !== undefined || OTHER_SOURCE.test(file);

export function needsTesting(file: string): boolean {
  return isCode(file) && !path.isAbsolute(file) && !NOT_THE_PRODUCT.test(file);
}

export function takeSnapshot(project: Project): Snapshot | undefined {
  const { root } = project;
  const files = uncommittedSource(project)?.map(({ file }) => file);
  if (!files || files.length > MOST_FILES) return undefined;
  const head = attempt(() => git(root, ["rev-parse", "--verify", "HEAD"], GIT_LIMIT).toString().trim());
  return { head, files: Object.fromEntries(files.map((file) => [file, stateOf(root, file)])) };
}

export function stateOf(root: string, file: string): FileState {
  const whole = path.join(root, file);
  const own = statOf(whole);
  const stats = own ?? [...ancestors(path.dirname(whole))].map(statOf).find(Boolean);
  const [written, moved] = [Math.floor(stats?.mtimeMs ?? 0), Math.floor(stats?.ctimeMs ?? 0)];
  if (!own) return { content: null, written, moved };
  const bytes = own.size > LARGEST_HASHED ? undefined : attempt(() => readBytes(whole));
  const content = bytes ? createHash("sha256").update(bytes).digest("base64") : `${own.size} ${written}`;
  return { content, written, moved };
}

/** `undefined` if git cannot tell. */
export function uncommittedSource({ root, repository }: Project): { file: string; isUntracked: boolean }[] | undefined {
  if (!repository) return undefined;
  const args = ["status", "--porcelain", "-z", "--untracked-files=all", "--no-renames", "--ignore-submodules", "."];
  return attempt(() => gitPaths(root, args, GIT_LIMIT))
    ?.map((line) => ({
      file: displayPath(root, path.join(repository.root, line.slice("XY ".length))),
      isUntracked: line.startsWith("??"),
    }))
    .filter(({ file }) => needsTesting(file));
}

/** Makes a test of whether a file, in the state that it has now, holds what it held at a snapshot. */
export function sameContentTest(root: string, untracked: Set<string>) {
  const differences = new Map<string, string[] | undefined>();
  return ({ head, files }: Snapshot, file: string, now: FileState): boolean => {
    const earlier = files[file];
    if (earlier) return earlier.content === now.content;
    if (head === undefined) return now.content === null;
    // Git compares, since it knows what a checkout does to line endings.
    const args = ["diff", "--name-only", "-z", "--no-renames", "--relative", "--ignore-submodules", head, "--"];
    if (!differences.has(head))
      differences.set(
        head,
        attempt(() => gitPaths(root, args, GIT_LIMIT)),
      );
    return !untracked.has(file) && differences.get(head)?.includes(file) === false;
  };
}
