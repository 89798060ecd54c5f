import { surplus } from "../../core/surplus.ts";
import { type Drift, within } from "./drift.ts";
import type { Reading, Revision } from "./revisions.ts";
import { isNumber, keyOf } from "./tokens.ts";

// Bounds that a validator is told, and no comparison shows: `z.string().min(12)`, `Field(le=100)`, `maxLength: 80`.

const METHOD = /^(min|max|gte?|lte?|(min|max)(Length|Size|Items))$/;
const OPTION = /^(ge|le|gt|lt|minimum|maximum|(min|max)_?(length|value|items))$/i;
const DECORATOR = /^(Min|Max)(Length|(Value|Length)Validator)?$/;
/** Enough tokens before a bound to tell whose it is. */
const CONTEXT = 12;

interface Declared {
  name: string;
  value: string;
  owner: string;
}

function boundsIn({ tokens }: Reading): Declared[] {
  return tokens.flatMap((value, at) => {
    if (!isNumber(value) || !/^[,)}]$/.test(tokens[at + 1] ?? "")) return [];
    const [receiver, joint, name = "", opening] = tokens.slice(Math.max(at - 4, 0), at);
    const isBound =
      opening === "("
        ? DECORATOR.test(name) || (METHOD.test(name) && joint === "." && receiver === ")")
        : /^[=:]$/.test(opening ?? "") && OPTION.test(name);
    if (!isBound) return [];
    const lead = tokens.slice(Math.max(at - CONTEXT, 0), at).map((token) => (isNumber(token) ? "0" : token));
    return { name, value, owner: keyOf(lead) };
  });
}

export function changedDeclaredBounds({ before, after }: Revision): Drift[] {
  const [old, now] = [boundsIn(before), boundsIn(after)];
  const whole = ({ owner, value }: Declared): string => `${owner} ${value}`;
  const fresh = surplus(now, old, whole);
  const count = (all: Declared[], owner: string): number => all.filter((one) => one.owner === owner).length;
  return surplus(old, now, whole).flatMap((was): Drift | [] => {
    const is = count(old, was.owner) === count(now, was.owner) && fresh.find(({ owner }) => owner === was.owner);
    const [from, to] = is ? [lineWith(was, before, after), lineWith(is, after, before)] : [];
    if (!from || !to) return [];
    const { unit } = after;
    const message = `A declared bound${within(unit)} changed.`;
    return { rule: "DRIFT-04", source: unit.source, offset: to.offset, message, before: from.text, after: to.text };
  });
}

/** The line of a bound in one version, which the other version lacks. */
function lineWith({ name, value }: Declared, own: Reading, other: Reading) {
  const { source, start, end } = own.unit;
  const written = new RegExp(String.raw`\b${name}\s*[(=:]\s*([\d_.]+)`, "g");
  for (const { 0: text, index } of source.text.slice(start, end).matchAll(/\S.*/g)) {
    const hasIt = [...text.matchAll(written)].some(([, number = ""]) => Number(number.replaceAll("_", "")) === +value);
    if (hasIt && !other.unit.source.text.includes(text)) return { text, offset: start + index };
  }
  return undefined;
}
