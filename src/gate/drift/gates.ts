import type { SgNode } from "@ast-grep/napi";
import type { Reading } from "./revisions.ts";
import { isString, pathsIn, tokensOf } from "./tokens.ts";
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
  /^[ \t]*(@[\w.]+(?:\((?:[^()]|\([^()]*\)){0,2000}\))?|#\[.*\]|permission_classes\s*=.*)|\b((?:Depends|Security)\([\w.]+|(?<!super\()\w+(?:Required|Test)Mixin)\)?/gm;

/** A route's path, a condition of the build, an interface or a dependency: whatever it is called, it checks nothing. */
const DECLARES =
  /^(@|#\[)[\w.]+\(\s*["']\/|^#\[(cfg|doc|derive)|^@[\w.]{0,200}\b(implementer|provider|Inject|Api[A-Z]\w*)\(/;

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
    if (DECLARES.test(written)) continue;
    const name = names.findLast((one) => isWaiverName(one)) ?? names.find(isGateName);
    if (name) gates.push({ name, form: "decorator", text: written });
  }
  return [...gates, ...middlewareIn(tokens)];
}

/** Whether the call passes an error on, or the file defines a function of that name that throws. */
function isSeenToRefuse(name: string, call: SgNode): boolean {
  const text = call.getRoot().root().text();
  const start = text.search(new RegExp(`\\b(def|function|fn|const) ${name.replaceAll("$", "\\$")}\\b`));
  const [definition = ""] = start < 0 ? [] : text.slice(start).split(/\n[^\S\n]*\n/, 1);
  return call.text().endsWith("?;") || /\b(throw|raise|panic)\b/.test(definition);
}

function middlewareIn(tokens: string[]): Gate[] {
  return tokens.flatMap((token, at) => {
    if (!ROUTE.test(token) || tokens[at + 1] !== "(") return [];
    const isGlobal = /^use$/i.test(token);
    if (!isGlobal && !/^"([A-Z]*\^?\/|.*\/"$)/.test(tokens[at + 2] ?? "")) return [];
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
