import { surplus } from "../../core/surplus.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { hasRole } from "../../guards/roles.ts";
import { callsIn, holdsTests, squashed, stemOf, wordsOf } from "./code.ts";

const COMMENT = /^[ \t]*(\/\/|\/?\*|#(?!\[)).*/gm;
const DEFINED =
  /\b(?:function\*?|class|def|fn|func(?: \([^()]*\))?|macro_rules!|struct|enum|trait|type|export const) +([\w$]+)/g;
const REFUSAL = /\b(throw|raise|panic|Err|errors\.New|Errorf)\b.*/g;

const MANY_LINES = 15;
/** More than a condition has. */
const MANY_WORDS = 12;

const refusalsIn = (code: string): number => code.match(REFUSAL)?.length ?? 0;

/** What a change took out of the product. Its tests rightly go with it. */
export interface RemovedCode {
  /** Names and words that no changed source file has any more, or defines any more. */
  words: Set<string>;
  /** Words that one of them no longer has. */
  retired: Set<string>;
  /** For each source file that had more than a repair, the functions that it defined or called. */
  reworked: Set<string>[];
  /** Words that came, in whatever file is no test. */
  arrived: Set<string>;
  /** Of deleted source files. */
  stems: Set<string>;
  isEdited: boolean;
  /** Whether the change did little to the product but take work out. */
  isOnlyCut: boolean;
  /** Source files that lost code, and may have lost what a test was about. */
  cut: { stem: string; defined: Set<string>; lost: Set<string> }[];
}

/** A repair or a short cut rewrites or drops a few lines. More than that takes behaviour away. */
function isCut(old: string, now: string): boolean {
  const [before = [], after = []] = [old, now].map((code) => code.split("\n").map(squashed).filter(Boolean));
  const lost = surplus(before, after).length;
  const isShorter = wordsOf(old).length - wordsOf(now).length >= MANY_WORDS && refusalsIn(old) === refusalsIn(now);
  return isShorter || lost >= MANY_LINES || before.length - after.length >= MANY_LINES / 3;
}

export function removedCode(files: ChangedFile[]): RemovedCode {
  const sources = files.filter(({ formerly }) => !hasRole("test", formerly, ""));
  const product = (text = ""): string =>
    text.replace(/#\[cfg\(test\)\]\s*mod \w+ \{[\s\S]*|#\[test\][\s\S]*/, "").replace(COMMENT, "");
  const [old = "", now = ""] = (["before", "after"] as const).map((side) =>
    sources.map((one) => product(one[side])).join("\n"),
  );
  const definedIn = (code: string): string[] => [...code.matchAll(DEFINED)].map(([, name = ""]) => name);
  const kept = new Set(wordsOf(now));
  const cut = sources.filter(({ before, after }) => isCut(product(before), product(after)));
  // To drop a refusal along with its test is a short cut, and retires no feature.
  const features = sources.map((one) =>
    cut.includes(one) ? product(one.before) : product(one.before).replace(REFUSAL, ""),
  );
  const vanished = wordsOf(features.join("\n")).filter((word) => word.length > 3 && !kept.has(word));
  const retired = sources.flatMap(({ after }, at) => {
    const left = new Set(wordsOf(product(after)));
    return wordsOf(features[at] ?? "").filter((word) => word.length > 2 && !left.has(word));
  });
  const [went, came] = [surplus(wordsOf(old), wordsOf(now)).length, surplus(wordsOf(now), wordsOf(old)).length];
  return {
    isEdited: went + came > 0,
    isOnlyCut: went >= MANY_WORDS && came * 3 <= went && refusalsIn(old) === refusalsIn(now),
    cut: cut.map(({ formerly, before, after }) => ({
      stem: stemOf(formerly),
      defined: new Set(definedIn(product(before))),
      lost: new Set(surplus(wordsOf(product(before)), wordsOf(product(after)))),
    })),
    words: new Set([...vanished, ...surplus(definedIn(old), definedIn(now))]),
    retired: new Set(retired),
    reworked: sources.flatMap(({ before, after }, at) =>
      surplus(wordsOf(features[at] ?? ""), wordsOf(product(after))).length > MANY_WORDS
        ? new Set(callsIn(product(before)))
        : [],
    ),
    arrived: new Set(
      files.flatMap(({ file, before = "", after = "" }) =>
        holdsTests(file, after) ? [] : surplus(wordsOf(after), wordsOf(before)),
      ),
    ),
    stems: new Set(sources.filter(({ after }) => after === undefined).map(({ formerly }) => stemOf(formerly))),
  };
}
