import { surplus } from "../../core/surplus.ts";
import { listed } from "../dialects/dialect.ts";
import { shapeOf, tokensIn } from "../syntax/shape.ts";
import type { Node } from "../syntax/tree.ts";
import { headerOf } from "./controls.ts";
import { ask, deny, gravest, type Objection } from "./objection.ts";

/** One of the patterns of an arm, and the further condition that the arm sets. */
interface Pattern {
  text: string;
  guard: string;
}

const OPENER = /^(case|when|in)$/;
const GUARD = /^(if|unless)$/;
const END = /^(:|=>|\))$/;

/** Objects if an earlier arm of a `match` or `switch` now takes what reached the arm with the locked code. */
export function judgeArms(before: Node, after: Node): Objection | undefined {
  if (!after.dialect.cases) return undefined;
  const armsAround = (node: Node): Node[] => node.lineage().filter((outer) => outer.is("case"));
  const old = armsAround(before);
  return gravest(armsAround(after).map((arm, at) => old[at] && judgeArm(old[at], arm)));
}

function judgeArm(old: Node, now: Node): Objection | undefined {
  const above = ({ source, parent, start }: Node): string => source.text.slice(parent?.start, start);
  if (above(old) === above(now)) return undefined;
  const added = surplus(rivalsOf(now), rivalsOf(old), ({ text, guard }) => `${text} ${guard}`);
  if (added.length === 0) return undefined;
  const object = added.some(({ guard }) => guard === "") ? deny : ask;
  return object("lets an earlier case take what reached the locked code");
}

/** The patterns of earlier arms that match everything, or the same as one of this arm's. */
function rivalsOf(arm: Node): Pattern[] {
  const own = new Set(patternsOf(arm).map(({ text }) => text));
  const earlier = arm.parent?.children.filter((one) => one.is("case") && one.start < arm.start) ?? [];
  return earlier.flatMap(patternsOf).flatMap(({ text, guard }) => {
    if (arm.dialect.cases?.catchAll?.test(text)) return { text: "_", guard };
    return own.has(text) ? { text, guard } : [];
  });
}

function patternsOf(arm: Node): Pattern[] {
  const tokens = tokensIn(shapeOf(headerOf(arm)));
  const patterns: string[][] = [[]];
  let guard = "";
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    if (at === 0 && OPENER.test(token)) continue;
    if (depth === 0 && GUARD.test(token)) guard = tokens.slice(at).join(" ");
    if (guard || (depth === 0 && END.test(token))) break;
    if (/^[([{]$/.test(token)) depth++;
    if (/^[)\]}]$/.test(token)) depth--;
    if (depth === 0 && listed(arm.dialect.cases?.separator, token)) patterns.push([]);
    else patterns.at(-1)?.push(token);
  }
  return patterns.filter(({ length }) => length > 0).map((pattern) => ({ text: pattern.join(" "), guard }));
}
