import { isMap, isScalar, isSeq, type Node, type Pair, parseDocument, type Scalar } from "yaml";
import { UserError } from "../../core/errors.ts";
import { asObject, type JsonObject } from "../../core/json.ts";
import { lineAt, lineEndOf, oneLine } from "../../core/text.ts";
import type { YamlSettings } from "../artifact.ts";

// The text is only ever added to, and each addition shows what it is. Any clone can so take them out to the byte.

const MARK = " # added by vibelock";
const MADE_A_LIST = `${MARK}, which made this a list`;
/** Turns a value that means "none" into a comment. */
const WAS = " # before vibelock:";
const MARKED_LINE = new RegExp(`${MARK}(?:, which made this a list)?[ \\t]*$`);

/** A list on one line has no room for a mark, so there an item of ours is known by its value. */
const OUR_ITEM =
  /vibelock.{0,1000} aider-lint |vibelock.{0,1000}'aider-lint'|(?:\.vibelock\/aider|\.aider\/vibelock)\/index\.md$/;

type Setting = Pair<Scalar, Node | null>;

/** The values as Python reads them: the last of two equal keys counts, and `no` is false. */
export function readSettings(file: string, text: string): JsonObject {
  return asObject(documentOf(file, text).toJS());
}

/** A setting that takes one value or several. */
export const listOf = (value: unknown): string[] =>
  [value].flat().filter((item): item is string => typeof item === "string" && item !== "");

export const isOurItem = (value: unknown): boolean => typeof value === "string" && OUR_ITEM.test(value);

export function withSettings(text: string, { path: file, lists, defaults }: YamlSettings): string {
  const find = (within: string, key: string) => settingsIn(file, within).findLast((one) => one.key.value === key);
  let merged = text;
  for (const [key, item] of Object.entries(lists)) {
    const setting = find(merged, key);
    const quoted = JSON.stringify(item);
    if (!setting) merged = withLines(merged, `${key}:${MARK}`, `  - ${quoted}${MARK}`);
    else merged = withItem(file, merged, setting, quoted);
  }
  for (const [key, value] of Object.entries(defaults)) {
    if (!find(merged, key)) merged = withLines(merged, `${key}: ${value}${MARK}`);
  }
  return merged;
}

function withLines(text: string, ...lines: string[]): string {
  const lineEnd = lineEndOf(text);
  if (text === "") return lines.join(lineEnd) + lineEnd;
  const end = text.search(/\r?\n\.\.\.(?:\s|$)|(?:\r?\n)?$/);
  return splice(text, end, end, ["", ...lines].join(lineEnd));
}

function withItem(file: string, text: string, { key, value }: Setting, item: string): string {
  const lineEnd = lineEndOf(text);
  const colon = text.indexOf(":", endOf(key)) + 1;
  const below = (node: Node, line: string): string => {
    const end = endOfLine(text, Math.max(colon, text.slice(0, endOf(node)).trimEnd().length));
    return splice(text, end, end, lineEnd + line);
  };
  if (isSeq<Node>(value) && value.flow) {
    const last = value.items.at(-1);
    const end = last ? endOf(last) : startOf(value) + 1;
    return splice(text, end, end, last ? `, ${item}` : item);
  }
  if (isSeq<Node>(value)) {
    const indent = text.slice(startOfLine(text, startOf(value)), startOf(value));
    return below(value.items.at(-1) ?? value, `${indent}- ${item}${MARK}`);
  }
  if (!isScalar(value)) {
    const place = `${file}:${lineAt(text, colon)}`;
    throw new UserError(`${place}: setup can add to "${key.value}" only if it is one value, or a list written out.`);
  }
  if (startOf(value) === endOf(value)) return below(key, `  - ${item}${MARK}`);
  if ((value.value ?? "") === "") return splice(below(value, `  - ${item}${MARK}`), colon, colon, WAS);
  // With the dash in the first column, the further lines of a long value are still indented enough.
  return splice(below(value, `- ${item}${MADE_A_LIST}`), colon, colon, `${lineEnd}-`);
}

/** What the user has put under a key of ours stays, and so does the key. */
export function withoutSettings(file: string, text: string): string {
  if (!text.includes("vibelock")) return text;
  for (const setting of settingsIn(file, text)) {
    const rest = withoutOnePart(text, setting);
    if (rest !== text) return withoutSettings(file, rest);
  }
  return text;
}

function withoutOnePart(text: string, { key, value }: Setting): string {
  const colon = text.indexOf(":", endOf(key)) + 1;
  const items = isSeq<Node>(value) ? value.items : [];
  const at = items.findIndex((item) => isScalar(item) && isOurItem(item.value));
  const ours = items[at];
  if (ours && isSeq(value) && value.flow) {
    const [previous, next] = [items[at - 1], items[at + 1]];
    if (previous) return splice(text, endOf(previous), endOf(ours));
    return splice(text, startOf(ours), next ? startOf(next) : endOf(ours) + lengthOf(/^\s*,/, text.slice(endOf(ours))));
  }
  if (ours) {
    const rest = withoutLines(text, text.lastIndexOf("-", startOf(ours)), endOf(ours));
    const wasScalar = items.length === 2 && text.startsWith(MADE_A_LIST, endOf(ours));
    return wasScalar ? splice(rest, colon, colon + lengthOf(/^\r?\n *-/, rest.slice(colon))) : rest;
  }
  if (text.startsWith(WAS, colon) && items.length === 0) return splice(text, colon, colon + WAS.length);
  const end = endOfLine(text, colon);
  const mark = text.slice(colon, end).search(MARKED_LINE);
  if (mark === -1) return text;
  const isUsers = items.length > 0 || !/^(?: true)?$/.test(text.slice(colon, colon + mark));
  return isUsers ? splice(text, colon + mark, end) : withoutLines(text, colon, colon);
}

/** With the line end before them, which is the one that was added. */
function withoutLines(text: string, from: number, to: number): string {
  const [above, below] = [text.slice(0, startOfLine(text, from)), text.slice(endOfLine(text, to))];
  return above === "" ? below.replace(/^\r?\n/, "") : above.replace(/\r?\n$/, "") + below;
}

function documentOf(file: string, text: string) {
  const document = parseDocument(text, { version: "1.1", uniqueKeys: false, prettyErrors: false });
  const [error] = document.errors;
  if (error) throw new UserError(`${file}:${lineAt(text, error.pos[0])}: ${oneLine(error.message)}.`);
  return document;
}

function settingsIn(file: string, text: string): Setting[] {
  const { contents } = documentOf(file, text);
  if (!contents || (isScalar(contents) && startOf(contents) === endOf(contents))) return [];
  const start = startOf(contents);
  if (!isMap(contents) || contents.flow || start !== startOfLine(text, start)) {
    throw new UserError(`${file}:${lineAt(text, start)}: expected "name: value" lines that start in the first column.`);
  }
  const pairs: Pair[] = contents.items;
  return pairs.filter((pair): pair is Setting => isScalar(pair.key));
}

const startOf = (node: Node): number => node.range?.[0] ?? 0;
const endOf = (node: Node): number => node.range?.[1] ?? 0;
const startOfLine = (text: string, at: number): number => text.slice(0, at).lastIndexOf("\n") + 1;
const endOfLine = (text: string, at: number): number => at + text.slice(at).search(/\r?\n|$/);
const lengthOf = (pattern: RegExp, text: string): number => pattern.exec(text)?.[0].length ?? 0;
const splice = (text: string, from: number, to: number, added = ""): string =>
  text.slice(0, from) + added + text.slice(to);
