import { surplus } from "../../core/surplus.ts";
import { type Drift, offsetOf, within } from "./drift.ts";
import { type Gate, gatesOf } from "./gates.ts";
import { areLinked, newUses, subjectsOf, testedBy } from "./moves.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { followers, isStillIn, placeAfter } from "./survival.ts";
import { keyOf, tokensOf } from "./tokens.ts";
import { isCheckName, isGateName, isWaiverName, lastName } from "./words.ts";

/** Opens the message, before the name of the check. */
export const GATE_REMOVED = "The check";

const identity = ({ name, route }: Gate): string => `${name} ${route}`;

/** Checks by name that are gone, and decorators that lift one. */
export function changedGates(revision: Revision, all: Revisions): Drift[] {
  const { before, after } = revision;
  const [old, now] = [gatesOf(before), gatesOf(after)];
  const fresh = surplus(now, old, identity);
  const { source, start } = after.unit;
  const waivers = fresh
    .filter(({ name, form }) => form === "decorator" && isWaiverName(name))
    .map(({ name, text }): Drift => {
      const message = `${name} lifts a check${within(after.unit)}.`;
      return { rule: "DRIFT-03", source, offset: source.text.indexOf(text, start), message, before: "", after: text };
    });
  const removals = surplus(old, now, identity)
    .filter((gate) => !isWaiverName(gate.name) && !fresh.some(({ route }) => !route || route === gate.route))
    .filter((gate) => isRemoved(gate, revision) && !hasMoved(gate, revision, all))
    .map(({ name, node, text, route }): Drift => {
      const place = node
        ? placeAfter(node, after)
        : Math.max(start, source.text.indexOf(route?.split('"')[1] ?? "", start));
      const message = `${GATE_REMOVED} ${name}${within(after.unit)} was removed.`;
      return {
        rule: "DRIFT-01",
        source,
        offset: node || route ? place : offsetOf(after.unit.node),
        message,
        before: text,
        after: "",
        gate: name,
      };
    });
  return [...waivers, ...removals];
}

function isRemoved({ name, node, route }: Gate, revision: Revision): boolean {
  const { before, after, gained } = revision;
  const mentions = (reading: Reading): number =>
    reading.tokens.filter((token) => token === name).length -
    gatesOf(reading).filter((one) => one.name === name).length;
  // Middleware that is named once more outside any route went into a list.
  if (route) return keyOf(after.tokens).includes(route) && mentions(after) <= mentions(before);
  if (after.tokens.includes(name) && !surplus(before.tokens, after.tokens).includes(name)) return false;
  const uses = newUses(revision);
  if (uses.some(({ path, next }) => next === "(" && (isCheckName(lastName(path)) || isGateName(path)))) return false;
  // Written out in place, or renamed to something that says less.
  if (gained.some(({ outcome }) => outcome === "refuses")) return false;
  if (!node) return !uses.some(({ previous }) => previous === "@");
  const subjects = subjectsOf(tokensOf(node.text(), after.unit.source.language));
  if (gained.some((check) => subjectsOf(testedBy(check)).some((one) => subjects.includes(one)))) return false;
  if (uses.some(({ path, callee }) => callee && subjects.includes(path))) return false;
  return !after.tokens.includes(name) && followers(node).some((one) => isStillIn(one, after));
}

/** To a caller, a callee, the class, or a router as a whole. */
function hasMoved({ name }: Gate, from: Revision, { edited, added, deleted }: Revisions): boolean {
  // A helper that goes with its calls was most likely folded into other code.
  if (!isGateName(name) && deleted.some(({ unit }) => unit.name === name)) return true;
  // A function that became a method may have left its decorator to its class.
  const { source, path } = from.after.unit;
  const holders = added.filter(({ unit }) => unit.source === source && path.startsWith(`${unit.path}/`));
  if (holders.some((holder) => gatesOf(holder).some(({ form }) => form === "decorator"))) return true;
  const hosts = [...edited.filter((one) => one !== from), ...added.map((after) => ({ before: undefined, after }))];
  return hosts.some(({ before, after }) => {
    if (!surplus(after.tokens, before?.tokens ?? []).includes(name)) return false;
    const fresh = surplus(gatesOf(after), before ? gatesOf(before) : [], identity).filter((one) => one.name === name);
    const isAround = after.unit.name !== "" && from.after.unit.path.startsWith(`${after.unit.path}/`);
    return (
      isAround ||
      isInMacro(name, from.after, after) ||
      (after.unit.name !== "" && areLinked(from.after, after)) ||
      fresh.some(({ form, text }) => form === "middleware" && /^(use|group)/i.test(text))
    );
  });
}

/** Rust's macros are no units: they are read with the rest of their file. */
function isInMacro(name: string, user: Reading, { unit, tokens }: Reading): boolean {
  const at = tokens.lastIndexOf("macro_rules", tokens.lastIndexOf(name));
  return unit.source === user.unit.source && at >= 0 && user.tokens.includes(tokens[at + 2] ?? "");
}
