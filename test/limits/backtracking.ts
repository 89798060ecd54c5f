import { type AST, RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import type { CharSet } from "refa";
import { Chars, getConsumedChars, isPotentiallyEmpty, type ReadonlyFlags, toCache } from "regexp-ast-analysis";
import { analyse } from "scslre";

/** The repetitions in a regular expression that can make it take more than linear time. */
export function slowRepetitions(source: string, flagText: string): AST.Quantifier[] {
  const parser = new RegExpParser();
  const parsed = parser.parseFlags(flagText);
  const pattern = parser.parsePattern(source, 0, source.length, parsed);
  const flags = toCache(parsed);
  const loops: AST.Quantifier[] = [];
  visitRegExpAST(pattern, { onQuantifierEnter: (loop) => void (loop.max === Infinity && loops.push(loop)) });
  if (loops.length === 0) return [];
  // scslre tries runs of one character. That misses `x.*y`, whose slow text repeats a longer piece.
  const reported = analyse({ pattern, flags: parsed }, { reportTypes: { Move: false } }).reports.map((report) =>
    report.type === "Trade" ? report.endQuant : report.quant,
  );
  return loops.filter((loop) => reported.includes(loop) || isRescanned(loop, flags));
}

/** Whether it can start at many places of one stretch of text, run to the end of it each time, and then fail. */
function isRescanned(loop: AST.Quantifier, flags: ReadonlyFlags): boolean {
  const chars = charsOf(loop, flags);
  // A lookahead in every round is how a repetition stops at the next place where it could start.
  if (loop.raw.startsWith("(?:(?!") || !canFailAfter(loop, chars, flags)) return false;
  const run = runOf(loop, flags) ?? Chars.empty(flags);
  const between: AST.Element[] = [];
  for (const element of beside(loop, "before")) {
    const shared = element.type === "Quantifier" ? runOf(element, flags)?.intersect(run) : undefined;
    if (shared && !shared.isEmpty && between.every((one) => fits(one, shared, flags))) return true;
    between.push(element);
  }
  return !flags.sticky && between.every((one) => fits(one, chars, flags));
}

/** The characters that an endless repetition takes in any order. */
function runOf(loop: AST.Quantifier, flags: ReadonlyFlags): CharSet | undefined {
  if (loop.max !== Infinity) return undefined;
  const { element } = loop;
  const ways = "alternatives" in element ? element.alternatives.map(({ elements }) => elements) : [[element]];
  const singles = ways.flatMap((way) => (way.length === 1 && way[0]?.type.startsWith("Character") ? way : []));
  return singles.length === 0 ? undefined : Chars.empty(flags).union(...singles.map((one) => charsOf(one, flags)));
}

function canFailAfter(loop: AST.Quantifier, chars: CharSet, flags: ReadonlyFlags): boolean {
  const rest = beside(loop, "after").filter((element) => !isPotentiallyEmpty(element, flags));
  if (rest.length !== 1 || !/^\$$|\|\$\)$/.test(rest[0]?.raw ?? "")) return rest.length > 0;
  return !(flags.multiline ? chars.union(Chars.lineTerminator(flags)) : chars).isAll;
}

/** What is matched before or after it, nearest first. */
function beside(element: AST.Element, side: "before" | "after"): AST.Element[] {
  const { parent } = element;
  if (parent.type === "Quantifier") return beside(parent, side);
  if (parent.type !== "Alternative") return [];
  const at = parent.elements.indexOf(element);
  const near = side === "before" ? parent.elements.slice(0, at).reverse() : parent.elements.slice(at + 1);
  return parent.parent.type === "Pattern" ? near : [...near, ...beside(parent.parent, side)];
}

/** Whether it can match in the middle of a text that is made of `chars`. */
function fits(element: AST.Element, chars: CharSet, flags: ReadonlyFlags): boolean {
  const has = (some: CharSet): boolean => !chars.isDisjointWith(some);
  if (element.type === "Backreference") return true;
  if (element.type === "Quantifier") return element.min === 0 || fits(element.element, chars, flags);
  if (element.type === "Assertion" && "negate" in element && element.negate) {
    const banned =
      "alternatives" in element ? element.alternatives.filter(({ elements }) => elements.length === 1) : [];
    return !banned.some((way) => chars.isSubsetOf(charsOf(way, flags)));
  }
  if ("alternatives" in element) {
    return element.alternatives.some(({ elements }) => elements.every((one) => fits(one, chars, flags)));
  }
  if (element.type !== "Assertion") return has(charsOf(element, flags));
  if (element.kind === "word") return has(Chars.word(flags)) && has(Chars.word(flags).negate());
  return flags.multiline === true && has(Chars.lineTerminator(flags));
}

function charsOf(element: AST.Element | AST.Alternative, flags: ReadonlyFlags): CharSet {
  return getConsumedChars(element, flags).chars;
}
