import type { Language } from "../../syntax/languages.ts";
import type { Check } from "./checks.ts";
import { partsOf } from "./conditions.ts";
import { atomsOnlyIn } from "./formula.ts";
import { nextStatement, previousStatement } from "./nearby.ts";
import { keyOf, tokensOf } from "./tokens.ts";

// Comparisons that were changed in a way that makes no difference.

/** In `if (n > most) n = most`, both ways give the same at the bound. So `>=` in its place changes nothing. */
export function onlyMovesTie(old: Check, now: Check, language: Language): boolean {
  const [[dropped, ...more], [added]] = [atomsOnlyIn(old.formula, now.formula), atomsOnlyIn(now.formula, old.formula)];
  const isLenient = (tokens: string[] = []): string => keyOf(tokens).replace(/([<>])=/, "$1");
  if (!dropped || more.length > 0 || isLenient(dropped.tokens) !== isLenient(added?.tokens)) return false;
  const sides = keyOf(dropped.tokens).split(/ [<>]=? /);
  const { node, effect } = now;
  const otherwise = node.field("alternative") ?? (now.outcome === "value" ? partsOf(node)[2] : undefined);
  if (!otherwise && [sides, sides.toReversed()].some((pair) => effect === pair.join(" = "))) return true;
  const other = keyOf(tokensOf((otherwise ?? nextStatement(node))?.text() ?? "", language));
  const results = [effect, other].map((key) => key.replace(/^(else (: )?)?(return )?/, ""));
  return sides.length === 2 && sides.every((side) => results.includes(side));
}

/** A loop that counts up by one from zero meets its end, so `!==` stops it where `<` did. */
export function countsAlike(old: Check, now: Check, language: Language): boolean {
  if (now.outcome !== "repeats") return false;
  const plain = ({ condition }: Check): string =>
    keyOf(tokensOf(condition.text(), language)).replace(/ (<|!==?) /, " ");
  const [step = "", start = ""] = [["increment", "update"], ["initializer"]].map((fields) =>
    fields.map((field) => now.node.field(field)?.text() ?? "").join(""),
  );
  const [counter] = tokensOf(now.condition.text(), language);
  const startsAtZero = /\w/.test(start)
    ? /= 0\b/.test(start)
    : keyOf(tokensOf(previousStatement(now.node)?.text() ?? "", language)).endsWith(` ${counter} = 0`);
  const meetsEnd = startsAtZero || old.condition.text().includes("!=");
  return plain(old) === plain(now) && /\+\+|\+= 1$/.test(step) && meetsEnd;
}
