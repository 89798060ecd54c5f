import { ts } from "ts-morph";
import { oneLine } from "../../core/text.ts";
import type { Spot } from "../extension.ts";
import { forEachNode, type Unit } from "./programs.ts";

/** Calls that stand as statements and drop a promise that may reject. */
export function floatingPromises({ sources, checker, spotAt }: Unit): Spot[] {
  const spots: Spot[] = [];
  for (const source of sources) {
    forEachNode(source, (node) => {
      if (!ts.isExpressionStatement(node) || !ts.isCallExpression(node.expression)) return;
      const call = node.expression;
      if (isChained(call) || !isPromise(checker.getTypeAtLocation(call)) || handlesItsErrors(checker, call)) return;
      const callee = ts.isParenthesizedExpression(call.expression)
        ? "this function"
        : `\`${oneLine(call.expression.getText(), 60)}\``;
      spots.push(spotAt(call, `Nothing awaits the promise from ${callee}, so a failure would go unhandled.`));
    });
  }
  return spots;
}

/** `.catch` handles the failure, and a `.then` that does not is found without types. */
function isChained({ expression: callee }: ts.CallExpression): boolean {
  if (!ts.isPropertyAccessExpression(callee)) return false;
  if (callee.name.text === "finally") return ts.isCallExpression(callee.expression) && isChained(callee.expression);
  return callee.name.text === "catch" || callee.name.text === "then";
}

/** Other thenables, such as query builders and replies, are often meant to be dropped. So is a `void | Promise`. */
function isPromise(type: ts.Type): boolean {
  const parts = (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
  return parts.length > 0 && parts.every((part) => part.getSymbol()?.name === "Promise");
}

/** Whether the callee returns a chain with a `.catch`, or does all its waiting in a `try` that does not throw again. */
function handlesItsErrors(checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  const callee = checker.getResolvedSignature(call)?.declaration;
  const body = callee && "body" in callee ? callee.body : undefined;
  if (!body || !ts.isBlock(body)) return false;
  if (!mayReject(body) && body.getText().includes(".catch(")) return true;
  const isGuarded = (node: ts.Node): boolean =>
    ts.isTryStatement(node) && node.catchClause !== undefined && !mayReject(node.catchClause);
  return body.statements.some(isGuarded) && body.statements.every((node) => isGuarded(node) || !mayReject(node));
}

function mayReject(node: ts.Node): boolean {
  if (ts.isFunctionLike(node)) return false;
  return ts.isThrowStatement(node) || ts.isAwaitExpression(node) || (node.forEachChild(mayReject) ?? false);
}
