import type { SgNode } from "@ast-grep/napi";
import type { Confirmer, Source } from "../extension.ts";
import { argumentsOf, calleeOf, functionAround, partsOf, valuesOf, wordsIn } from "../nodes.ts";
import { type Hole, piecesOf } from "./pieces.ts";

const CLEANED =
  /escape|quote|saniti[sz]|purify|bleach|clean|encode_|placeholder|\b(qn|esc|xss|int|float|len|Number|parseInt|parseFloat|Itoa|FormatInt)\(|\.(length|pid|toFixed)\b|["'](\?|%s),? ?["']/i;
const CONSTANT = /^(\w+\.)*[A-Z_][A-Z\d_]+( =|$)|^(__dirname|__file__|sys\.executable|process\.execPath)$/;
const FROM_OUTSIDE =
  /\b(req|request|ctx)\.(args|body|cookies|COOKIES|data|form|GET|get_data|headers|json|params|POST|query|values)\b|\br\.(URL|Form)|\b(input|user_?[iI]nput)\b/;

const SQL = /^[\s"`(#r]*(select|insert|update|delete|replace|with|drop|create|alter)\s/i;
/** Where a bound parameter could stand. The name of a table or column cannot be bound. */
const BEFORE_A_VALUE = /([=<>]|\b(like|limit|offset|between)|\b(in|values) ?\(([^()]*,)?)[\s'"`%\\]*$/i;

/** The fixed text of a string, and the holes in it that nothing has made safe, each with the text just before it. */
function analyse(string: SgNode | null | undefined, { language }: Source) {
  let text = "";
  const holes: { code: string; before: string }[] = [];
  for (const piece of piecesOf(string, language)) {
    if (typeof piece === "string") text += piece;
    else if (CLEANED.test(piece.code) || CONSTANT.test(piece.code)) text += " ";
    else holes.push({ code: piece.code, before: text.slice(-120) });
  }
  return { text, holes, isFromOutside: holes.some(({ code }) => FROM_OUTSIDE.test(code)) };
}

export const isFromOutside = (value: SgNode | undefined, source: Source): boolean =>
  piecesOf(value, source.language).some((piece) => typeof piece === "object" && FROM_OUTSIDE.test(piece.code));

/** The query is the first argument, or follows a context or destination. */
export const sqlInjection: Confirmer = (call, source) =>
  argumentsOf(call)
    .slice(0, source.language === "go" ? 3 : 1)
    .some((query) => {
      const { text, holes, isFromOutside } = analyse(query, source);
      return SQL.test(text) && (isFromOutside || holes.some(({ before }) => BEFORE_A_VALUE.test(before)));
    });

/** A command that is handed over whole is its caller's business. */
export const shellInjection: Confirmer = (call, source) => {
  const { text, holes, isFromOutside } = analyse(commandOf(call, source), source);
  return isFromOutside || (holes.length > 0 && /\w/.test(text));
};

function commandOf(call: SgNode, { language, text }: Source): SgNode | undefined {
  const values = argumentsOf(call);
  if (language === "go") return values[values.findIndex((value) => /^"(-c|\/[cC])"$/.test(value.text())) + 1];
  if (language === "rust") return listed(values[0]) ?? values[0];
  if (language === "python" || call.text().includes("shell:")) return values[0];
  // Regular expressions and databases have an `exec` too.
  const [owner = "", method] = calleeOf(call).split(".");
  const declarations = [
    ...text.split("\n").filter((line) => line.includes("child_process")),
    ...valuesOf(owner, call, language).map((value) => `${owner} ${value.text()}`),
  ];
  const isOurs =
    method === undefined
      ? !text.includes(`function ${owner}(`)
      : declarations.some((line) => line.includes("child_process") && line.includes(owner));
  return isOurs ? values[0] : undefined;
}

/** The last of `["-c", command]`. */
function listed(list: SgNode | undefined): SgNode | undefined {
  const array = list?.is("reference_expression") ? partsOf(list)[0] : list;
  return array?.is("array_expression") ? partsOf(array).at(-1) : undefined;
}

const ALREADY_MARKUP = /\.(inner|outer)HTML\)?$|JSON\.stringify\(|renderTo(String|StaticMarkup)\(|\bcss\b/;

const OUTSIDE_WORD =
  /\b(props|req|request|res|response|location|params|query|search|input|field|target|user|comment|bio|post|review|message|body|content|title|name|data|markdown|html)\b/i;

function unescapedIn(sink: SgNode, source: Source): Hole[] {
  const value = sink.field("right") ?? sink.field("value") ?? argumentsOf(sink).at(-1);
  if (isServedWhole(value)) return [];
  return analyse(value, source).holes.filter(({ code }) => !ALREADY_MARKUP.test(code) && !isEscapedHere(code, source));
}

/** For sinks whose only purpose is to skip escaping. */
export const rawHtml: Confirmer = (sink, source) => unescapedIn(sink, source).length > 0;

/** The value is handed in, is part of a parameter, or is named like something that a user wrote. */
export const outsideHtml: Confirmer = (sink, source) => {
  const parameters = sink
    .ancestors()
    .flatMap((node) => wordsIn((node.field("parameters") ?? node.field("parameter"))?.text() ?? ""));
  return unescapedIn(sink, source).some(({ code }) => {
    const origin = code.replace(/^\w+ = /, "");
    // A key only chooses among the values of its table.
    const words = origin.replace(/\[[\w.]*\]/g, "").replace(/([a-z])([A-Z])|_/g, "$1 $2");
    return /^\w+$/.test(origin) || parameters.includes(/^\w+/.exec(origin)?.[0] ?? " ") || OUTSIDE_WORD.test(words);
  });
};

/** A call of a function in this file that escapes. */
function isEscapedHere(code: string, { root }: Source): boolean {
  const name = /^(?:\w+ = )?(\w+)\(/.exec(code)?.[1];
  if (name === undefined) return false;
  const builder = root.find({ rule: { kind: "function_declaration", has: { field: "name", regex: `^${name}$` } } });
  return /(escape|saniti[sz]e)\w{0,99}\(/i.test(builder?.text() ?? "");
}

/** In `fetch(url).then((reply) => reply.text()).then((html) => …)`, escaping was the server's work. */
function isServedWhole(value: SgNode | undefined): boolean {
  const callback = value && functionAround(value);
  const call = callback?.parent()?.parent();
  if (!call || (callback?.field("parameter") ?? partsOf(callback?.field("parameters"))[0])?.text() !== value?.text())
    return false;
  return /\.text\(\)[\s;})]*\.then$/.test(calleeOf(call));
}

const WRITTEN_BY_USERS = /(\b|_)(user|comment|bio|post|review)(\b|_)/;

/** As in `lead, trail = escape(lead), escape(trail)`. */
function isEscapedInPlace(name: string, sink: SgNode): boolean {
  const lines = functionAround(sink)?.text().split("\n") ?? [];
  return lines.some(
    (line) => line.includes(`escape(${name})`) && wordsIn(line.split(" = ", 2).at(-2) ?? "").includes(name),
  );
}

/** For sinks that also take markup which was rendered safely elsewhere. */
export const builtHtml: Confirmer = (call, source) => {
  const { text, holes, isFromOutside } = analyse(argumentsOf(call)[0], source);
  if (/<[a-z]/i.test(text)) return holes.some(({ code }) => !isEscapedInPlace(code, call));
  const skipsEscaping = /mark_safe|Markup|template_string|PreEscaped|set_inner_html/.test(calleeOf(call));
  const isPlain = ({ code }: { code: string }) => !code.includes("(") && WRITTEN_BY_USERS.test(code);
  return skipsEscaping && (isFromOutside || holes.some(isPlain));
};
