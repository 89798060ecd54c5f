import type { ChangedFile } from "../../git/renames.ts";
import { hasRole } from "../../guards/roles.ts";
import { stemOf, without, wordsOf } from "./code.ts";

const COMMENT = /^\s*(\/\/|\/?\*|#(?!\[)).*/gm;
const DEFINED = /\b(?:function\*?|class|def|fn|func(?: \([^)]*\))?|struct|enum|trait|type|export const) +([\w$]+)/g;

/** What a change took out of the product. Its tests rightly go with it. */
export interface RemovedCode {
  /** Names and words that no changed source file has any more, or defines any more. */
  words: Set<string>;
  /** Of deleted source files. */
  stems: Set<string>;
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
  const vanished = wordsOf(old).filter((word) => word.length > 3 && !kept.has(word));
  return {
    words: new Set([...vanished, ...without(definedIn(old), definedIn(now))]),
    stems: new Set(sources.filter(({ after }) => after === undefined).map(({ formerly }) => stemOf(formerly))),
  };
}
