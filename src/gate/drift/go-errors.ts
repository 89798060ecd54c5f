import { surplus } from "../../core/surplus.ts";
import type { Check } from "./checks.ts";
import { isHandledAnew, subjectsOf, testedBy } from "./moves.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { survives, tokensIn } from "./survival.ts";
import { keyOf, pathsIn } from "./tokens.ts";
import { isCheckName, lastName } from "./words.ts";

/** In Go: the call is still made and its error ignored, or the call was itself the check. */
export function isResultDropped(check: Check, revision: Revision): boolean {
  const { before, after, gained } = revision;
  const setup = check.setup ?? [];
  const callee = pathsIn(setup).find(({ next }) => next === "(")?.path ?? "";
  // A write to memory has no error to return.
  if (/^Write/.test(lastName(callee)) && writesToMemory(callee, after)) return false;
  const times = ({ tokens }: Reading): number => keyOf(tokens).split(keyOf(setup)).length;
  if (gained.some((other) => other.effect === check.effect || keyOf(other.setup ?? []) === keyOf(setup))) return false;
  if (times(after) >= times(before)) {
    const ignored = ({ tokens }: Reading): number =>
      keyOf(tokens)
        .replaceAll(":=", "=")
        .split(`_ = ${keyOf(setup)}`).length;
    const isBare = after.unit.node
      .findAll({ rule: { kind: "expression_statement" } })
      .some((node) => keyOf(tokensIn(node, after)) === keyOf(setup));
    const [flag = ""] = subjectsOf(testedBy(check));
    const isUnread =
      count(before.tokens, flag) - count(after.tokens, flag) >= count(tokensIn(check.node, before), flag);
    const isStillSet = keyOf(after.tokens).includes(`= ${keyOf(setup)}`) && !check.node.field("initializer");
    return (
      ignored(after) > ignored(before) ||
      isBare ||
      (isUnread && isStillSet && survives(check, revision) && !isHandledAnew([flag], revision))
    );
  }
  const isStillCalled = count(after.tokens, lastName(callee)) >= count(before.tokens, lastName(callee));
  return (
    isCheckName(lastName(callee)) && !isStillCalled && survives(check, revision) && !isHandledAnew(setup, revision)
  );
}

/** A function that was edited too may have no error left to return. */
export function isCalleeEdited(setup: string[], { edited }: Revisions): boolean {
  return edited.some(
    ({ before, after }) => setup.includes(after.unit.name) && surplus(before.tokens, after.tokens).includes("error"),
  );
}

const count = (tokens: string[], name: string): number => tokens.filter((token) => token === name).length;

function writesToMemory(callee: string, { tokens }: Reading): boolean {
  const declared = [
    ...keyOf(tokens).matchAll(/\b(\w+) (?::= )?(?:[*&] |new )?(?:strings \. Builder|bytes \. Buffer)/g),
  ];
  return declared.some(([, name]) => callee.startsWith(`${name}.`));
}
