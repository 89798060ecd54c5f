import type { SgNode } from "@ast-grep/napi";
import { hasRole } from "../../guards/roles.ts";
import { languageOf } from "../../syntax/languages.ts";
import { commentsIn } from "../../syntax/nodes.ts";
import { parse } from "../../syntax/parse.ts";
import { type Claim, RANK } from "./claim.ts";
import { blanked, type Family, familyOf, holds, holdsTests, type Span, spanOf, squashed } from "./code.ts";
import { type Declared, type Dialect, type Mark, ofKind } from "./dialects/dialect.ts";
import { go } from "./dialects/go.ts";
import { javascript } from "./dialects/javascript.ts";
import { python } from "./dialects/python.ts";
import { rust } from "./dialects/rust.ts";

const DIALECTS: Record<Family, Dialect> = { javascript, python, go, rust };

export interface Assertion extends Span {
  code: string;
  key: string;
  claim(): Claim;
}

/** A test or a helper, with all that is nested in it. */
export interface Unit extends Declared {
  outline: Outline;
  /** Without comments. */
  code: string;
  /** The same for two bodies that differ only in layout. */
  key: string;
  assertions: Assertion[];
  marks: Mark[];
}

/** One version of a test file. */
export interface Outline {
  file: string;
  text: string;
  /** `text` with its comments blanked. */
  code: string;
  root?: SgNode;
  units: Unit[];
  marks: Mark[];
  syntaxErrors: number;
}

export function outlineOf(file: string, text: string | undefined): Outline {
  const outline: Outline = { file, text: text ?? "", code: "", units: [], marks: [], syntaxErrors: 0 };
  const [language, family] = [languageOf(file), familyOf(file)];
  if (!language || !family || !holdsTests(file, text)) return outline;
  const root = parse(language, text);
  const { declared, marks, asserted, muted } = DIALECTS[family](root);
  const code = blanked(text, commentsIn(root, language).map(spanOf));
  // Beside the code, only what follows `#[cfg(test)]` is a helper of tests.
  const helpersFrom = hasRole("test", file, text) ? 0 : code.search(/#\[cfg\(test\)\]\s*mod \w+ \{|$/);
  // Python's runners collect by the file's name. Elsewhere only a mixin's assertions show a test.
  if (family === "python" && !/test[^/]{0,255}$/.test(file)) {
    for (const one of declared) one.isTest &&= asserted.some((span) => holds(one, span));
  }
  const tests = declared.filter(({ isTest }) => isTest);
  // A function that declares tests is a suite, except in Python, where nested functions are not collected.
  const isSuite = (one: Declared): boolean => family !== "python" && tests.some((test) => holds(one, test));
  const candidates = declared.filter((one) => one.isTest || (one.start >= helpersFrom && !isSuite(one)));

  let end = 0;
  for (const one of candidates.sort((a, b) => a.start - b.start)) {
    if (one.start < end) continue;
    end = one.end;
    const assertions = asserted
      .filter((span) => holds(one, span))
      .map(({ start, end, claim }): Assertion => {
        const own = code.slice(start, end);
        const isMuted = muted.some((span) => holds(span, { start, end }));
        const key = (isMuted ? "muted " : "") + squashed(own);
        return {
          start,
          end,
          code: own,
          key,
          claim: () => (isMuted ? { rank: RANK.nothing, operands: [] } : claim(own)),
        };
      });
    outline.units.push({
      ...one,
      outline,
      code: code.slice(one.start, one.end),
      key: squashed(code.slice(one.bodyStart, one.end)),
      assertions,
      marks: marks.filter(({ over }) => holds(over, { start: one.bodyStart, end: one.end }) || holds(one, over)),
    });
  }
  return Object.assign(outline, { code, root, marks, syntaxErrors: ofKind(root, "ERROR").length });
}
