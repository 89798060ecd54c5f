import type { SgNode } from "@ast-grep/napi";
import { type Drift, offsetOf, within } from "./drift.ts";
import { areLinked, newUses, subjectsOf, testedBy } from "./moves.ts";
import { followers, isStillIn, placeAfter } from "./removed.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { isString, keyOf, pathsIn, surplus, tokensOf } from "./tokens.ts";
import { ownNodes } from "./units.ts";
import { isCheckName, isGateName, isMereLook, isWaiverName, lastName } from "./words.ts";

/** A check that is made by name: a call, a decorator or a middleware. */
export interface Gate {
  name: string;
  form: "call" | "decorator" | "middleware";
  node?: SgNode;
  text: string;
  /** The method and the path of the route that it stands in. */
  route?: string;
}

const CALL = /^(?:await\s+)?((?:[\w$]+(?:\.|::))*#?[\w$]+)!?\(/;
const ROUTE = /^(get|post|put|patch|delete|all|any|route|use|group|handle|handlefunc|path|re_path|mount)$/i;
const DECORATOR =
  /^[ \t]*(@[\w.]+(?:\((?:[^()]|\([^()]*\))*\))?|#\[.*\]|permission_classes\s*=.*)|\b((?:Depends|Security)\([\w.]+|\w+(?:Required|Test)Mixin)\)?/gm;

export function gatesOf({ unit, tokens }: Reading): Gate[] {
  const { language, text } = unit.source;
  const gates: Gate[] = [];
  const hasCall = tokens.some((token, at) => /^[(!]$/.test(tokens[at + 1] ?? "") && isCheckName(token));
  const nodes = hasCall ? ownNodes(unit, "expression_statement") : [];
  for (const node of nodes) {
    const name = lastName(CALL.exec(node.text())?.[1]?.replaceAll("::", ".") ?? "");
    const isResult = language === "rust" && !node.text().endsWith(";");
    if (
      isCheckName(name) &&
      !/^(assert|ensure|invariant|require)$/.test(name) &&
      !isResult &&
      (!isMereLook(name) || isSeenToRefuse(name, node))
    )
      gates.push({ name, form: "call", node, text: node.text() });
  }
  const head = unit.name ? text.slice(unit.start, unit.inner[0]?.start ?? unit.end) : "";
  for (const [, line, part] of head.matchAll(DECORATOR)) {
    const written = line ?? part ?? "";
    const names = tokensOf(written.replace(/^#/, ""), language).filter(
      (token) => !isString(token) && tokens.includes(token),
    );
    const isRoute = /^(@|#\[)[\w.]+\(\s*["']\//.test(written);
    const name = (isRoute ? [] : names).findLast((one) => isWaiverName(one)) ?? (isRoute ? [] : names).find(isGateName);
    if (name) gates.push({ name, form: "decorator", text: written });
  }
  return [...gates, ...middlewareIn(tokens)];
}

/** Whether the call passes an error on, or the file defines a function of that name that throws. */
function isSeenToRefuse(name: string, call: SgNode): boolean {
  const text = call.getRoot().root().text();
  const start = text.search(new RegExp(`\\b(def|function|fn|const) ${name.replaceAll("$", "\\$")}\\b`));
  const [definition = ""] = start < 0 ? [] : text.slice(start).split(/\n\s*\n/, 1);
  return call.text().endsWith("?;") || /\b(throw|raise|panic)\b/.test(definition);
}

function middlewareIn(tokens: string[]): Gate[] {
  return tokens.flatMap((token, at) => {
    if (!ROUTE.test(token) || tokens[at + 1] !== "(") return [];
    const isGlobal = /^use$/i.test(token);
    if (!isGlobal && !/^"(\^?\/|.*\/"$)/.test(tokens[at + 2] ?? "")) return [];
    let [end, depth] = [at + 2, 1];
    for (; end < tokens.length && depth > 0 && !/^(\{|=>|function|func|async)$/.test(tokens[end] ?? ""); end++) {
      depth += Number(tokens[end] === "(") - Number(tokens[end] === ")");
    }
    const paths = pathsIn(tokens.slice(at + 2, end));
    // The last argument is the handler, whatever it is called.
    const isMounted = isGlobal && isString(tokens[at + 2]);
    const middleware = depth === 0 && (isMounted || !/^(use|group)$/i.test(token)) ? paths.slice(0, -1) : paths;
    const route = isGlobal && !isMounted ? undefined : `${token} ${tokens[at + 2]}`;
    const text = tokens.slice(at, end).join("").replaceAll(",", ", ") + (depth > 0 ? "…)" : "");
    return middleware
      .filter(({ path, callee }) => !callee && isGateName(path) && !/(rout(er|es)|controller)$/i.test(path))
      .map(({ path }): Gate => ({ name: lastName(path), form: "middleware", text, route }));
  });
}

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
      const message = `The check ${name}${within(after.unit)} was removed.`;
      return {
        rule: "DRIFT-01",
        source,
        offset: node || route ? place : offsetOf(after.unit.node),
        message,
        before: text,
        after: "",
      };
    });
  return [...waivers, ...removals];
}

function isRemoved({ name, node, route }: Gate, revision: Revision): boolean {
  const { before, after, gained } = revision;
  if (route) return keyOf(after.tokens).includes(route);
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
  const hosts = [...edited.filter((one) => one !== from), ...added.map((after) => ({ before: undefined, after }))];
  return hosts.some(({ before, after }) => {
    if (!surplus(after.tokens, before?.tokens ?? []).includes(name)) return false;
    const fresh = surplus(gatesOf(after), before ? gatesOf(before) : [], identity).filter((one) => one.name === name);
    const isAround = after.unit.name !== "" && from.after.unit.path.startsWith(`${after.unit.path}/`);
    return (
      isAround ||
      (after.unit.name !== "" && areLinked(from.after, after)) ||
      fresh.some(({ form, text }) => form === "middleware" && /^(use|group)/i.test(text))
    );
  });
}
