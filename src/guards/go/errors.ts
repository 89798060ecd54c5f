import type { SgNode } from "@ast-grep/napi";
import type { Confirmer } from "../extension.ts";
import { closest, isAny, partsOf, remarksOn } from "../slop/nodes.ts";

/** Functions of the standard library whose last result is an error that says their work was not done. */
const FALLIBLE =
  /^(os\.(Open|OpenFile|Create|CreateTemp|ReadFile|WriteFile|ReadDir|Mkdir|MkdirAll|MkdirTemp|Rename|Chdir|Chmod)|(io|ioutil)\.(ReadAll|ReadFile|WriteFile|ReadFull)|(json|xml|yaml)\.(Unmarshal|Marshal|MarshalIndent|NewDecoder\(.*\)\.Decode)|strconv\.(Atoi|Parse(Int|Uint|Float))|http\.(Get|Post|Head|NewRequest|NewRequestWithContext|ListenAndServe)|net\.(Dial|Listen)|sql\.Open|url\.Parse|time\.(Parse|ParseDuration|LoadLocation)|(db|tx)\.(Exec|Query|Begin|Commit)(Context)?)$/;

const WRITES_TO_BUFFER = /^\((&?buf|w|p),/;

/** The callee, as it is written, whose last result a statement throws away, unless a comment accounts for it. */
export function dropIn(statement: SgNode, text: string): string | undefined {
  const isBare = isAny(statement, "expression_statement");
  const targets = isBare ? [] : partsOf(statement.field("left"));
  const [call, ...more] = partsOf(isBare ? statement : statement.field("right"));
  if (!call || more.length > 0 || !isAny(call, "call_expression")) return undefined;
  if (!isBare && targets.at(-1)?.text() !== "_") return undefined;
  // `port, _ = parse(text)` leaves the zero value as the default.
  if (targets.length > 1 && isAny(statement, "assignment_statement")) return undefined;
  if (WRITES_TO_BUFFER.test(call.field("arguments")?.text() ?? "") || isOnErrorPath(statement)) return undefined;
  const excuse = /nolint|errcheck|ignor|best.effort|\berr|fail|never|cannot|can't|always|\bsafe|valid/i;
  if (excuse.test(remarksOn(statement, text))) return undefined;
  // Deferred clean-up has nobody to report to.
  if (closest(statement, "defer_statement")) return undefined;
  // `if file, _ := open(); file != nil` judges the value instead.
  if (isAny(statement.parent(), "if_statement")) return undefined;
  return call.field("function")?.text();
}

/** The next statement already returns an error of its own. */
const isOnErrorPath = (statement: SgNode): boolean =>
  /^return .*(\berr\b|Error(f\(|\{)|errors\.New)/.test(
    statement
      .nextAll()
      .find((next) => next.isNamed())
      ?.text() ?? "",
  ) && isAny(closest(statement, "block")?.parent(), "if_statement");

export const droppedError: Confirmer = (statement, { text }) => {
  const callee = dropIn(statement, text) ?? "";
  return FALLIBLE.test(callee) && `The error from ${callee} is dropped, so the code goes on as if it had worked.`;
};
