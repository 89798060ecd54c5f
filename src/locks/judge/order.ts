import { surplus } from "../../core/surplus.ts";
import { keyOf, shapeOf, tokensIn } from "../syntax/shape.ts";
import { walk } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { calleeOf } from "./controls.ts";
import { bodiesCalledBy } from "./helpers.ts";
import { deny, type Objection } from "./objection.ts";
import { changes, type Place } from "./place.ts";
import { visibleFrom } from "./visible.ts";

interface Work {
  key: string;
  /** The key without the names of arguments, which a function's parameters replace. */
  gist: string;
  isArgument: boolean;
}

type Changes = ReturnType<typeof changes>;

/** Objects if work that followed locked code now comes before it. */
export function judgeOrder(before: Place, after: Place): Objection | undefined {
  const [earlier, later] = [changes(before.earlier, after.earlier), changes(before.later, after.later)];
  if (later.gone.length === 0) return undefined;
  const isDirect = earlier.added.length > 0 && hasMoved(earlier, later, ({ key }) => key);
  return isDirect || isExtracted(before, after, earlier, later)
    ? deny("moves work that followed the locked code to before it")
    : undefined;
}

function hasMoved(earlier: Changes, later: Changes, key: (work: Work) => string): boolean {
  const left = surplus(workIn(later.gone), workIn(later.added), key);
  const came = left.length > 0 ? surplus(workIn(earlier.added), workIn(earlier.gone), key) : [];
  // Two unrelated statements may well share a helper such as `len(items)` among their arguments.
  return came.some((work) => left.some((old) => key(old) === key(work) && !(old.isArgument && work.isArgument)));
}

/** Whether the work went into a function of this file that is called before the locked code. */
function isExtracted(before: Place, after: Place, earlier: Changes, later: Changes): boolean {
  const helpers = changes(visibleFrom(before), visibleFrom(after));
  const above = bodiesCalledBy(after.earlier, helpers.added);
  if (above.length === 0) return false;
  const gone = [...earlier.gone, ...bodiesCalledBy(before.earlier, helpers.gone)];
  const added = [...later.added, ...bodiesCalledBy(after.later, helpers.added)];
  return hasMoved({ gone, added: [...earlier.added, ...above] }, { ...later, added }, ({ gist }) => gist);
}

/** The calls and writes that statements perform. */
function workIn(statements: Node[]): Work[] {
  const work: Work[] = [];
  for (const statement of statements) {
    walk(statement, (node) => {
      if (node.is("call")) work.push({ key: keyOfCall(node), gist: gistOfCall(node), isArgument: isArgument(node) });
      else if (node.is("step") || isWrite(node))
        work.push({ key: keyOf([node]), gist: keyOf([node]), isArgument: false });
      // A closure that is handed to a call may well run there and then.
      return !node.is("function", "class", "import", "attribute") || node.parent?.is("arguments") === true;
    });
  }
  return work;
}

function isArgument(call: Node): boolean {
  return (
    call
      .lineage()
      .find((outer) => outer.is("arguments", "list", "function"))
      ?.is("arguments") ?? false
  );
}

/** A call is known by what it calls, its first argument and its strings, so that a small edit does not hide a move. */
function keyOfCall(call: Node): string {
  const tokens = tokensIn(shapeOf([call]));
  const comma = tokens.indexOf(",");
  const head = comma < 0 ? tokens.slice(0, tokens.at(-1) === ")" ? -1 : undefined) : tokens.slice(0, comma);
  return [...head, ...tokens.slice(head.length).filter((token) => token.startsWith('"'))].join(" ");
}

function gistOfCall(call: Node): string {
  return [calleeOf(call), ...tokensIn(shapeOf([call])).filter((token) => token.startsWith('"'))].join(" ");
}

/** Giving a name to a constant is no work. */
function isWrite(node: Node): boolean {
  const { assigns, declares } = node.dialect;
  if ((assigns?.[node.kind] ?? declares?.[node.kind]) === undefined || node.is("loop", "clause")) return false;
  let names = 0;
  walk(node, (inner) => {
    if (inner.is("name", "access") && inner.parent?.field("type") !== inner) names++;
    return !inner.is("function") && !inner.kind.startsWith("type");
  });
  return names > 1 || !node.children.some(({ kind }) => kind === "=" || kind === ":=");
}
