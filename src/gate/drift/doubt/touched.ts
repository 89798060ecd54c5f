import { surplus } from "../../../core/surplus.ts";
import { type Drift, lostAtoms } from "../drift.ts";
import { testedBy } from "../moves.ts";
import type { Reading, Revision, Revisions } from "../revisions.ts";
import { isName, pathsIn, tokensOf } from "../tokens.ts";
import { ownText } from "../units.ts";

// A check that goes while other code is written about the same thing has as often moved there, or become needless.

/** These say nothing of what is tested. */
const COMMON =
  /^(this|self|cls|len|length|size|id|name|type|value|err|error|data|key|is_empty|is_none|Array|Object|isArray)$/;
/** In letters. A shorter name means something else in each file. */
const PROJECT_WIDE = 8;

/** The members, functions and outer variables in what a check lost. Its function's own variables end with it. */
function lostNames(drift: Drift, { unit, tokens }: Reading): string[] {
  const { check, heir, gate } = drift;
  if (!check) return gate ? [gate] : [];
  const parameters = tokensOf(unit.node.field("parameters")?.text() ?? "", unit.source.language);
  const isOwn = (name: string): boolean =>
    parameters.includes(name) ||
    tokens.some((token, at) => token === name && /^(:?=|in|of|=>)$/.test(tokens[at + 1] ?? ""));
  return pathsIn(lostAtoms(drift).flatMap((atom) => atom.tokens))
    .flatMap(({ path }) => {
      const [root = "", ...members] = path.split(".");
      return [...(isOwn(root) ? [] : [root]), ...members].findLast((name) => !COMMON.test(name)) ?? [];
    })
    .filter((name) => isName(name) && !(heir && testedBy(heir).includes(name)));
}

const linesOf = ({ unit }: Reading): string[] => ownText(unit).match(/\S.*/g) ?? [];

export function isTouchedElsewhere(drift: Drift, from: Revision, { edited, added }: Revisions): boolean {
  const names = lostNames(drift, from.before);
  const mentions = (after: Reading, before?: Reading): boolean => {
    const isBeside = after.unit.source === from.after.unit.source;
    const sought = names.filter((name) => (isBeside || name.length >= PROJECT_WIDE) && after.tokens.includes(name));
    if (sought.length === 0) return false;
    const fresh = surplus(linesOf(after), before ? linesOf(before) : [], (line) => line.replace(/[\s"';,]/g, ""));
    return tokensOf(fresh.join("\n"), after.unit.source.language).some((token) => sought.includes(token));
  };
  return edited.some((one) => one !== from && mentions(one.after, one.before)) || added.some((one) => mentions(one));
}
