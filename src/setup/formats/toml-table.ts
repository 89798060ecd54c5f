import { isDeepStrictEqual } from "node:util";
import { parse, stringify, TomlError } from "smol-toml";
import { attempt, UserError } from "../../core/errors.ts";
import { asObject, type JsonObject } from "../../core/json.ts";
import { lineEndOf, withLineEnds } from "../../core/text.ts";

// No markers: Codex adds its own tables above a file's closing comment, which would put them between the two.

type TableName = [parent: string, name: string];

const HEADER = /^[ \t]*\[\[?[ \t]*[\w"'-].{0,1000}\][ \t]*(?:#.*)?\r?$/gm;

export function parseToml(file: string, text: string): JsonObject {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (cause) {
    throw cause instanceof TomlError ? new UserError(`${file}:${cause.line}: this is not valid TOML.`) : cause;
  }
}

/** Adds a table at the end. A file without a final line end stays without one. */
export function withTable(file: string, text: string, [parent, name]: TableName, table: JsonObject): string {
  const body = stringify({ [parent]: { [name]: table } }).trim();
  const added = text === "" ? `${body}\n` : text.endsWith("\n") ? `\n${body}\n` : `\n\n${body}`;
  const result = text + withLineEnds(added, lineEndOf(text));
  if (attempt(() => parseToml(file, result))) return result;
  throw new UserError(`${file}: ${parent} is an inline table, which takes no additions. Write it as [${parent}].`);
}

/** Removes a table and those below it, with the blank line above each. Comments after its last key stay. */
export function withoutTable(file: string, text: string, [parent, name]: TableName): string {
  const headers = [...text.matchAll(HEADER)];
  const rest = headers.reduceRight((kept, { 0: header, index }, at) => {
    if (!asObject(attempt(() => parse(header.trim()))?.[parent])[name]) return kept;
    const lines = text.slice(index, headers[at + 1]?.index).split(/(?<=\n)/);
    const own = lines.slice(0, lines.findLastIndex((line) => !/^\s*(?:#|$)/.test(line)) + 1).join("");
    const gap = own.endsWith("\n") ? /(?<=\n)\r?\n$/ : /(?:\r?\n){1,2}$/;
    const below = kept.slice(index + own.length);
    return index === 0 ? below.replace(/^\r?\n/, "") : kept.slice(0, index).replace(gap, "") + below;
  }, text);

  const others = (toml: string): unknown => {
    const { [parent]: tables, ...top } = parseToml(file, toml);
    const { [name]: _, ...siblings } = asObject(tables);
    return [top, siblings];
  };
  const isGone = attempt(() => !asObject(parseToml(file, rest)[parent])[name]);
  if (isGone && isDeepStrictEqual(others(rest), others(text))) return rest;
  throw new UserError(`${file}: ${parent}.${name} is not a table of its own any more. Remove it by hand.`);
}
