import type { SgNode } from "@ast-grep/napi";
import type { Language } from "../../syntax/languages.ts";
import { argumentsOf, calleeOf, partsOf, valuesOf } from "../nodes.ts";

/** A value that the source does not spell out, and the code that it comes from. */
export interface Hole {
  code: string;
}

type Piece = string | Hole;
type Read = (node: SgNode | null | undefined) => Piece[];

const MOST_STEPS = 400;
const LITERAL = /string_literal$|^(string_content|string_fragment|escape_sequence|number|integer|int_literal)$/;
const WRAPPER = /^(string|template_string|concatenated_string|template_substitution|parenthesized_expression)$/;
const TRANSPARENT = /^(interpolation|expression_list|reference_expression|as_expression|non_null_expression)$/;
const SAME_TEXT = /\.(as_str|to_string|to_owned|strip|trim)$/;
const PERCENT_SLOT = /(%(?:\(\w+\))?[-+#\d.]{0,8}[a-zA-Z%])/;
const BRACE_SLOT = /(\{\w*(?:[:!][^{}]{0,12})?\})/;

/** A string as its fixed text and its holes, in order, however the language put it together. */
export function piecesOf(string: SgNode | null | undefined, language: Language): Piece[] {
  let steps = 0;
  const named = (name: string, place: SgNode): Piece[] => {
    const values = steps > MOST_STEPS ? [] : valuesOf(name, place, language);
    if (values.length === 0) return [{ code: name }];
    const pieces = values.flatMap(read);
    const [only] = pieces;
    return pieces.length === 1 && typeof only === "object" ? [{ code: `${name} = ${only.code}` }] : pieces;
  };
  const read: Read = (node) => {
    if (!node || ++steps > MOST_STEPS) return [];
    const kind = String(node.kind());
    if (LITERAL.test(kind)) return [node.text()];
    if (kind === "string_start" || kind === "string_end") return [];
    if (kind === "identifier") return named(node.text(), node);
    if (WRAPPER.test(kind)) return partsOf(node).flatMap(read);
    if (TRANSPARENT.test(kind)) return read(partsOf(node)[0]);
    return composed(node, read, (name) => named(name, node)) ?? [{ code: node.text() }];
  };
  return read(string);
}

function composed(node: SgNode, read: Read, named: (name: string) => Piece[]): Piece[] | undefined {
  switch (node.kind()) {
    case "ternary_expression":
      return partsOf(node).slice(1).flatMap(read);
    case "conditional_expression":
      return partsOf(node).flatMap((part, at) => (at === 1 ? [] : read(part)));
    case "binary_expression":
    case "binary_operator": {
      const [operator, left, right] = [node.field("operator")?.text(), node.field("left"), node.field("right")];
      if (operator === "+") return [...read(left), ...read(right)];
      if (operator !== "%" || !right) return undefined;
      const values = right.is("tuple") || right.is("dictionary") ? partsOf(right) : [right];
      return filled(read(left), PERCENT_SLOT, values, read);
    }
    case "macro_invocation": {
      if (node.field("macro")?.text() !== "format") return undefined;
      const [format, ...values] = macroArguments(node);
      return filled(read(format), BRACE_SLOT, values, read, named);
    }
    case "call":
    case "call_expression": {
      const [callee, values] = [calleeOf(node), argumentsOf(node)];
      const receiver = partsOf(node.field("function"))[0];
      if (callee === "fmt.Sprintf") return formatted(values, read);
      if (callee.endsWith(".format")) return filled(read(receiver), BRACE_SLOT, values, read);
      return SAME_TEXT.test(callee) ? read(receiver) : undefined;
    }
    default:
      return undefined;
  }
}

const formatted = ([format, ...values]: SgNode[], read: Read) => filled(read(format), PERCENT_SLOT, values, read);

/** Rust leaves a macro's arguments unparsed, so each is known by its last name: `quote` in `shlex::quote(path)`. */
function macroArguments(macro: SgNode): SgNode[] {
  const values: SgNode[] = [];
  let at = 0;
  for (const token of partsOf(macro).at(-1)?.children() ?? []) {
    if (token.is(",")) at++;
    else if (token.isNamed() && !token.is("token_tree")) values[at] = token;
  }
  return values;
}

function filled(format: Piece[], slot: RegExp, values: SgNode[], read: Read, named?: (name: string) => Piece[]) {
  let next = 0;
  const fill = (mark: string): Piece[] => {
    if (mark === "%%") return ["%"];
    const key = /^(?:%\(|\{)(\w+)/.exec(mark)?.[1];
    const value = key === undefined ? values[next++] : (values[Number(key)] ?? keyed(values, key));
    if (/[df]\}?$/.test(key === undefined ? mark : mark.replace(key, ""))) return ["0"];
    return value ? read(value) : (named?.(key ?? "") ?? [{ code: values.map((one) => one.text()).join() }]);
  };
  return format.flatMap((piece) =>
    typeof piece === "string" ? piece.split(slot).flatMap((part, at) => (at % 2 ? fill(part) : [part])) : [piece],
  );
}

function keyed(values: SgNode[], key: string): SgNode | null | undefined {
  return values.find((value) => partsOf(value)[0]?.text().replace(/["']/g, "") === key)?.field("value");
}
