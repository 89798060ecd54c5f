import { surplus } from "../../core/surplus.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { hasRole } from "../../guards/roles.ts";
import { callsIn, holdsTests, squashed, stemOf, wordsOf } from "./code.ts";

const COMMENT = /^[ \t]*(\/\/|\/?\*|#(?!\[)).*/gm;
const DEFINED =
  /\b(?:function\*?|class|def|fn|func(?: \([^()]*\))?|macro_rules!|struct|enum|trait|type|export const) +([\w$]+)/g;
const INLINE_TESTS = /#\[cfg\(test\)\]\s*mod \w+ \{[\s\S]*|#\[test\][\s\S]*/;
const REFUSAL = /\b(throw|raise|panic|Err|errors\.New|Errorf)\b.*/g;

const MANY_LINES = 15;
/** More than a condition has. */
const MANY_WORDS = 12;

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

/** One version of a source file, without its comments and inline tests. */
interface Product {
  code: string;
  words: string[];
  defined: string[];
  refusals: number;
}

function productOf(text = ""): Product {
  const code = text.replace(COMMENT, "").replace(INLINE_TESTS, "");
  const defined = [...code.matchAll(DEFINED)].map(([, name = ""]) => name);
  return { code, words: wordsOf(code), defined, refusals: code.match(REFUSAL)?.length ?? 0 };
}

/** A repair or a short cut rewrites or drops a few lines. More than that takes behaviour away. */
function losesBehaviour(old: Product, now: Product): boolean {
  const [before = [], after = []] = [old, now].map(({ code }) => code.split("\n").map(squashed).filter(Boolean));
  const isShorter = old.words.length - now.words.length >= MANY_WORDS && old.refusals === now.refusals;
  return isShorter || surplus(before, after).length >= MANY_LINES || before.length - after.length >= MANY_LINES / 3;
}

function editOf({ formerly, before, after }: ChangedFile) {
  const [old, now] = [productOf(before), productOf(after)];
  const isCut = losesBehaviour(old, now);
  // To drop a refusal along with its test is a short cut, and retires no feature.
  const features = isCut ? old.words : wordsOf(old.code.replace(REFUSAL, ""));
  return { stem: stemOf(formerly), isDeleted: after === undefined, old, now, isCut, features };
}

export function removedCode(files: ChangedFile[]): RemovedCode {
  const edits = files.filter(({ formerly }) => !hasRole("test", formerly, "")).map(editOf);
  const whole = (side: "old" | "now", part: "words" | "defined"): string[] => edits.flatMap((one) => one[side][part]);
  const [had, has] = [whole("old", "words"), whole("now", "words")];
  const [went, came] = [surplus(had, has).length, surplus(has, had).length];
  const lostRefusals = edits.reduce((sum, { old, now }) => sum + old.refusals - now.refusals, 0);
  const lacking = (words: string[], left: Set<string>): string[] => words.filter((word) => !left.has(word));
  const vanished = lacking(
    edits.flatMap(({ features }) => features),
    new Set(has),
  ).filter((word) => word.length > 3);
  return {
    isEdited: went + came > 0,
    isOnlyCut: went >= MANY_WORDS && came * 3 <= went && lostRefusals === 0,
    cut: edits
      .filter(({ isCut }) => isCut)
      .map(({ stem, old, now }) => ({
        stem,
        defined: new Set(old.defined),
        lost: new Set(surplus(old.words, now.words)),
      })),
    words: new Set([...vanished, ...surplus(whole("old", "defined"), whole("now", "defined"))]),
    retired: new Set(
      edits.flatMap(({ features, now }) => lacking(features, new Set(now.words))).filter((word) => word.length > 2),
    ),
    reworked: edits
      .filter(({ features, now }) => surplus(features, now.words).length > MANY_WORDS)
      .map(({ old }) => new Set(callsIn(old.code))),
    arrived: new Set(
      files.flatMap(({ file, before = "", after = "" }) =>
        holdsTests(file, after) ? [] : surplus(wordsOf(after), wordsOf(before)),
      ),
    ),
    stems: new Set(edits.filter(({ isDeleted }) => isDeleted).map(({ stem }) => stem)),
  };
}
