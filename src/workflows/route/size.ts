import { plural } from "../../core/text.ts";
import { SWEEPING } from "./wording.ts";

export interface Size {
  depth: "direct" | "preflight" | "interview";
  /** `null` where neither the task nor the files give a number. */
  count: number | null;
  reason: string;
}

const NUMBERS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const STATED = new RegExp(
  `\\b(?:about|across|in|of|over|touch\\w*|spans?|affects?|changes?|updates?|edits?|refactor|rename|all|these|the) (?:about |around |some |all )?(\\d+|dozens of|a dozen|${NUMBERS.join("|")})\\+? (?:or more |source |test |different )?(?:files?|modules?|components?)\\b`,
  "i",
);

/** As `rules/index.md` sizes a change. */
export function sizeOf(task: string, files: string[]): Size {
  const word = STATED.exec(task)?.[1]?.toLowerCase() ?? "0";
  const stated = word.includes("dozen") ? 12 : NUMBERS.indexOf(word) + 1 || Number(word);
  const count = Math.max(stated, files.length);
  const sweep = SWEEPING.exec(task)?.[0];
  if (sweep && stated === 0 && count < 6)
    return { depth: "interview", count: null, reason: `"${sweep}" suggests 6 or more files.` };
  if (count === 0)
    return { depth: "direct", count: null, reason: "No file is named or changed, so the size is a guess." };
  const depth = count <= 2 ? "direct" : count <= 5 ? "preflight" : "interview";
  const source = stated > files.length ? "The task speaks of" : "The change has";
  return { depth, count, reason: `${source} ${plural(count, "file")}.` };
}
