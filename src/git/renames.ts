/** Two versions of a file. Paths have `/`. `undefined` is a file that is not there, or is not text. */
export interface ChangedFile {
  file: string;
  /** Its name before the change. */
  formerly: string;
  before: string | undefined;
  after: string | undefined;
  /** Why neither text is given, where that is more than being a binary file. */
  opaque?: "submodule" | "no longer text";
}

/** Git's own threshold for a rename. */
const LEAST_LIKENESS = 0.5;

/** Adds the files that git does not track. It sees no rename to one of those, so they are paired up here. */
export function withUntracked(tracked: ChangedFile[], untracked: Map<string, string | undefined>): ChangedFile[] {
  const unclaimed = new Map(untracked);
  const lines = new Map<string, Set<string>>();
  const linesOf = (text: string): Set<string> => {
    const found = lines.get(text) ?? new Set(text.match(/\S.*/g));
    lines.set(text, found);
    return found;
  };

  const likestTo = (before: string): string | undefined => {
    let best = { file: undefined as string | undefined, likeness: LEAST_LIKENESS };
    for (const [file, text = ""] of unclaimed) {
      if (text === before) return file;
      const likeness = overlap(linesOf(before), linesOf(text));
      if (likeness >= best.likeness) best = { file, likeness };
    }
    return best.file;
  };

  const paired = tracked.map((change) => {
    if (change.after !== undefined || change.before === undefined) return change;
    const file = unclaimed.has(change.file) ? change.file : likestTo(change.before);
    if (file === undefined) return change;
    unclaimed.delete(file);
    return { ...change, file, after: untracked.get(file) };
  });
  return [...paired, ...[...unclaimed].map(([file, after]) => ({ file, formerly: file, before: undefined, after }))];
}

function overlap(one: Set<string>, other: Set<string>): number {
  return [...one].filter((line) => other.has(line)).length / Math.max(one.size, other.size, 1);
}
