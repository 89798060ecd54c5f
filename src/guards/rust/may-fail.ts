import type { SgNode } from "@ast-grep/napi";
import { closest, isAny, partsOf } from "../slop/nodes.ts";
import { lastName, type Receiver, receiverOf } from "./receiver.ts";

const OUTSIDE_WORK =
  /^(parse|read|write|open|create|connect|bind|accept|flush|save|fetch|query|execute|decode|deserialize)(_|$)|^(load(_config|_file)?|json|text|output|spawn|var|from_(str|slice|reader|utf8))$/;
const LOOK_UP = /^(get(_(?!one|key|mut)\w+)?|first|last|max|min|position|split_once|find(_\w+)?)$/;
/** A field of parsed JSON, a command-line argument or a request. */
const FOREIGN_VALUE = /"\]\.as_(str|bool|[iuf]64)$|\bargs(\(\))?\.(nth|get)$|\)\.send$/;
/** Serialisers and accessors, whose callers know the answer. */
const KNOWN_ANSWER = /(^|::)(to|with)_\w+$|^(Non(Null|Zero\w*)|Arc|Rc|char)::|^[A-Z]\w*::(?!new$|try_from$|from_file$)/;
const CHECKS = ["is_some", "is_none", "is_ok", "is_err", "is_empty", "len()", "contains", "insert", "push"];

export const isOutsideWork = (path: string): boolean => OUTSIDE_WORK.test(lastName(path));

/** Whether input or the outside world can make a value `None` or `Err`, with no check of it before `at`. */
export function mayFail({ path, args, isAwaited }: Receiver, at: SgNode, text: string): boolean {
  const owner = closest(at, "function_item");
  const before = owner ? text.slice(owner.range().start.index, at.range().start.index) : "";
  const [subject = ""] = path.split(/\.\w+(?:\(|$)/, 1);
  if (CHECKS.some((check) => before.includes(`${subject}.${check}`))) return false;
  const inputs = partsOf(owner?.field("parameters")).map((parameter) => parameter.field("pattern")?.text());
  if (args === undefined) {
    const binding = bindingOf(path, at);
    const value = binding?.field("value");
    if (binding && value) return mayFail(receiverOf(value), binding, text);
    return inputs.includes(path) && !before.includes(`= ${path} {`) && !before.includes(`match ${path} `);
  }
  if (isAwaited || isOutsideWork(path) || FOREIGN_VALUE.test(path)) return true;
  if (!path.includes(".")) return !KNOWN_ANSWER.test(path);
  if (args === "()" && lastName(path).startsWith("get")) return false;
  // A look-up can miss when the caller chose the key or the collection.
  const names = [subject, ...(args.match(/\w+/g) ?? [])];
  return LOOK_UP.test(lastName(path)) && !/^self\.\w+\.\w+\./.test(path) && names.some((name) => inputs.includes(name));
}

function bindingOf(variable: string, at: SgNode): SgNode | undefined {
  const { index } = at.range().start;
  return partsOf(closest(at, "block")).findLast(
    (one) =>
      isAny(one, "let_declaration") && one.range().end.index <= index && one.field("pattern")?.text() === variable,
  );
}
