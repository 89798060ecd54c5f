import type { FileChange } from "../edits/edit.ts";

const COMMENT = /(?:\/\/|#|\*) ?vibe(?:lock|guard):ignore/;

/** The lines, from 0, of the suppression comments that a change added. Rewording or moving one adds none. */
export function addedSuppressions({ before = "", after = "" }: FileChange): number[] {
  if (!after.includes(":ignore")) return [];
  const old = before.split("\n").flatMap((line) => (COMMENT.test(line) ? line.trim() : []));
  const fresh = after.split("\n").flatMap((line, at) => {
    if (!COMMENT.test(line)) return [];
    const same = old.indexOf(line.trim());
    if (same >= 0) old.splice(same, 1);
    return same >= 0 ? [] : at;
  });
  return fresh.slice(old.length);
}
