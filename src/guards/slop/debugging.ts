import type { SgNode } from "@ast-grep/napi";
import type { Confirmer } from "../extension.ts";
import { argumentsOf } from "../nodes.ts";

const MARKER = /^\W{0,8}(debug|dbg|xxx|(got |in |reached )?here|test(ing)?\W*\d*$)|\bDEBUG\b|\w=\}|\bcalled\b/i;
/** `click`, `user data:` and `total: ${total}`, as against a sentence or a line of a report. */
const LONE_WORD = /^[a-z]\w*$/;
const LABEL = /^[a-z][\w.]*( \w+){0,2} ?[:=]? ?$/i;
const LABELLED_SLOT = /^[a-z][\w.]*( \w+)? ?[:=] ?\$?\{[\w.]+\}$/;
const VALUE = /^(identifier|this|attribute|subscript|object|(member|subscript)_expression)$/;
const INSPECTION = /^(JSON\.stringify|type|len|repr|vars|dir)\(|^typeof /;
/** A value that was written to be read. */
const PROSE = /(message|msg|text|line|output|banner|usage|help|report|summary|table|str)s?$/i;

const isValue = (node: SgNode): boolean => VALUE.test(String(node.kind())) || INSPECTION.test(node.text());

/** A print of bare values, of a label and a value, or of a word such as "here". */
export const looksLikeDebugging: Confirmer = (call) => {
  const [first, ...rest] = argumentsOf(call).filter((one) => !one.is("keyword_argument"));
  if (!first) return false;
  if (!String(first.kind()).endsWith("string"))
    return [first, ...rest].every((one) => isValue(one) && !PROSE.test(one.text()));
  const words = first.text().replace(/^[a-z]?["'`]{1,3}|["'`]{1,3}$/g, "");
  if (MARKER.test(words)) return true;
  return rest.length > 0 ? LABEL.test(words) && rest.some(isValue) : LONE_WORD.test(words) || LABELLED_SLOT.test(words);
};
