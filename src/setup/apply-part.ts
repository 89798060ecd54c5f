import { commit, type Step } from "./commit.ts";
import type { Plan } from "./plan.ts";
import { amendRecord, readRecord } from "./record.ts";

/** Carries out some steps of a plan, and records only those, so that `--clean` can still put every file back. */
export function applyPart({ site: { scope }, record }: Plan, steps: Step[]): void {
  if (steps.length === 0) return;
  const previous = readRecord(scope);
  const touched = new Set(steps.map(({ path }) => path));
  const merged = <T>(old: T[], now: T[], pathOf: (item: T) => string): T[] => [
    ...old.filter((item) => !touched.has(pathOf(item))),
    ...now.filter((item) => touched.has(pathOf(item))),
  ];
  const files = merged(Object.entries(previous.files), Object.entries(record.files), ([file]) => file);
  const moves = merged(previous.moves, record.moves, ({ from }) => from);
  const { emptyFolders } = record;
  commit(scope.root, steps, emptyFolders, () =>
    amendRecord(scope, { ...previous, files: Object.fromEntries(files), moves, emptyFolders }),
  );
}
