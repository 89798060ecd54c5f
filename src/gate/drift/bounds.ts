import { surplus } from "../../core/surplus.ts";
import { evaluate } from "./arithmetic.ts";
import { COMPARES } from "./comparison.ts";
import { type Constant, constantsOf, lookupIn } from "./constants.ts";
import { keyOf, tokensOf } from "./tokens.ts";
import { anyKind, type Source } from "./units.ts";

/** A named number that a change gave another value. */
export interface Retuned {
  name: string;
  /** The new version of its file. */
  home: Source;
  old: Constant;
  now: Constant;
  from: number;
  to: number;
}

const assignments = ({ text }: Source): string[] =>
  text.match(/(?<![\w$])[\w$]+ *=[ \w.:*+/<()-]+(?=;|\s{0,9}(?:$|#))/gm) ?? [];

export function retunedIn(before?: Source, after?: Source): Retuned[] {
  if (!before || !after || surplus(assignments(before), assignments(after)).length === 0) return [];
  return [...constantsOf(after)].flatMap(([name, now]) => {
    const old = constantsOf(before).get(name);
    if (!old || old.text === now.text) return [];
    const [from, to] = [evaluate(old.tokens, lookupIn(before)), evaluate(now.tokens, lookupIn(after))];
    return from === undefined || to === undefined || from === to ? [] : { name, home: after, old, now, from, to };
  });
}

/** The comparisons that `name` is a bound in. A number that is only tested for equality is a code, unless its name says so. */
export function comparisonsWith(name: string, { root, language, text }: Source): string[] {
  if (!text.includes(name)) return [];
  const { rule } = anyKind(language === "python" ? "comparison_operator" : "binary_expression");
  const isLimit = /max|min|limit|threshold/i.test(name);
  const isBound = (sign: string): boolean => COMPARES.test(sign) && (isLimit || /[<>]/.test(sign));
  return root
    .findAll({ rule: { ...rule, regex: `\\b${name.replaceAll("$", "\\$")}\\b` } })
    .filter((node) => node.children().some((child) => isBound(String(child.kind()))))
    .map((node) => keyOf(tokensOf(node.text(), language)));
}

/** Whether a file edited each of its comparisons with `name`. The two edits may cancel, so they are judged as one. */
export function isAdapted(name: string, before?: Source, after?: Source): boolean {
  if (!before || !after) return false;
  const [old, now] = [comparisonsWith(name, before), comparisonsWith(name, after)];
  return old.length > 0 && !now.some((one) => old.includes(one));
}
