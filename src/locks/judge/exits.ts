import { surplus } from "../../core/surplus.ts";
import { listed } from "../dialects/dialect.ts";
import { keyOf, shapeOf, tokensIn } from "../syntax/shape.ts";
import { isControl, isStatement, walk } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { calleeOf, controlsOf, decides, headerOf, isArm, shapeOfControl } from "./controls.ts";
import { ask, deny, type Objection } from "./objection.ts";

const KEYWORDS = /^(if|elif|elsif|else|then|while|loop|for|do|try|begin|[():;[\]]|\[\[|\]\])$/;
const ALWAYS =
  /^(|true|True|[1-9]\d*|! (false|0)|not False|(\w+) ===? \3|(true|True) (\|\||or) .*|.* (\|\||or) (true|True))$/;
const NEVER = /^(false|False|None|0|! true|not True)$/;

/** Objects to a new way out among the statements that run before locked code. */
export function judgeExits(gone: Node[], added: Node[]): Objection | undefined {
  const certain = (statements: Node[]): number => statements.filter((one) => alwaysExits(one, exitsIn(one))).length;
  if (certain(added) > certain(gone)) return deny("adds an unconditional exit before the locked code");
  const keys = (statements: Node[]): string[] =>
    statements.flatMap((one) => exitsIn(one).map((exit) => keyOfExit(exit, one)));
  const isNew = surplus(keys(added), keys(gone), String).length > 0;
  return isNew ? ask("adds or changes a conditional exit before the locked code") : undefined;
}

/** When an exit is taken, and how. What it returns or says is free to change. */
function keyOfExit(exit: Node, statement: Node): string {
  const how = isAssert(exit) ? keyOf(assertedBy(exit)) : exit.is("call") ? calleeOf(exit) : exit.kind;
  return JSON.stringify([how, controlsOf(exit, statement).map(shapeOfControl)]);
}

/** The exits that leave a statement. */
function exitsIn(statement: Node): Node[] {
  const exits: Node[] = [];
  walk(statement, (node) => {
    if (isExit(node) && !isContained(node, statement)) exits.push(node);
    return !node.is("function", "class");
  });
  return exits;
}

function isExit(node: Node): boolean {
  if (node.is("exit", "throw", "break", "continue") || isAssert(node)) return true;
  // Ruby calls a method by its bare name.
  const isBare =
    node.is("name") && (isStatement(node) || node.parent?.is("postfix", "operator")) && node.dialect.bareMembers;
  return node.is("call") || isBare ? listed(node.dialect.exits, calleeOf(node)) : false;
}

function isAssert(node: Node): boolean {
  const { asserts } = node.dialect;
  return asserts !== undefined && listed(asserts, node.is("call") ? calleeOf(node) : node.kind);
}

function assertedBy(assert: Node): Node[] {
  const parts = (assert.is("call") ? assert.children.at(-1) : assert)?.children.slice(1) ?? [];
  const end = parts.findIndex(({ kind }) => kind === "," || kind === ")");
  return end < 0 ? parts : parts.slice(0, end);
}

/** Whether an exit lands inside the statement: a `break` in its own loop, or a `throw` in its own `try`. */
function isContained(exit: Node, statement: Node): boolean {
  const lineage = exit.lineage();
  const around = lineage.slice(1, lineage.indexOf(statement) + 1);
  const word = exit.is("call") ? calleeOf(exit) : "";
  if (exit.is("throw") || word === "raise") {
    const catches = (outer: Node, at: number) =>
      !lineage[at]?.is("clause") && outer.children.some((arm) => arm.is("handler"));
    return around.some(catches);
  }
  const label = exit.namedChildren.find(({ kind }) => /label|statement_identifier/.test(kind))?.text;
  if (label) return statement.text.includes(`${label}:`);
  if (exit.is("break")) return around.some((outer) => outer.is("loop", "switch"));
  if (exit.is("continue") || word === "break" || word === "continue") return around.some((outer) => outer.is("loop"));
  return around.some(({ kind }) => kind === "subshell" || kind === "command_substitution");
}

/** `others` are the later arms of the same `if`, in grammars where they are siblings. */
function alwaysExits(node: Node, exits: Node[], others: Node[] = []): boolean {
  if (exits.includes(node)) return !isAssert(node) || NEVER.test(tokensIn(shapeOf(assertedBy(node))).join(" "));
  if (!exits.some(({ start }) => node.start <= start && start < node.end)) return false;
  if (!isControl(node)) return node.namedChildren.some((child) => !decides(node, child) && alwaysExits(child, exits));

  const arms = node.children.filter((child) => child.is("clause") || isArm(child));
  const isAlternative = (arm: Node): boolean =>
    arm.is("clause") || (arm !== arms[0] && arm.sibling(-1)?.kind === "else");
  const own = arms.filter((arm) => !isAlternative(arm));
  const [next, ...rest] = [...arms.filter(isAlternative), ...others];
  const tested = tokensIn(shapeOf(headerOf(node, own[0]))).filter((token) => !KEYWORDS.test(token));
  const ownExits = own.some((arm) => alwaysExits(arm, exits));
  const isCertain = node.is("wrapper") || (ALWAYS.test(tested.join(" ")) && !node.parent?.is("call"));
  if (isCertain) return ownExits;
  return (ownExits || NEVER.test(tested.join(" "))) && !!next && !next.is("case") && alwaysExits(next, exits, rest);
}
