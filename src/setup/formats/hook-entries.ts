import { isDeepStrictEqual } from "node:util";
import { getNodePath, getNodeValue, type Node } from "jsonc-parser";
import type { JsonObject } from "../../core/json.ts";
import { lineEndOf } from "../../core/text.ts";
import type { HookEntries } from "../artifact.ts";
import { isHookCommand } from "../hook-command.ts";
import { append, expectType, parseObject, remove, replace, valueAt } from "./json-text.ts";

/** Entries that are already there keep their place: Codex trusts a hook by its position. */
export function withHookEntries(original: string, planned: HookEntries): string {
  const { path, under, entries, required = {} } = planned;
  const lineEnd = lineEndOf(original);
  let text = parseObject(path, original) ? original : `${original}${original.trim() && lineEnd}{}${lineEnd}`;
  const root = (): Node => parseObject(path, text) as Node;
  const events = (): Node => (under && valueAt(root(), under)) || root();

  for (const [key, value] of Object.entries(under ? { ...required, [under]: {} } : required)) {
    if (!valueAt(root(), key)) text = append(text, root(), value, key);
  }
  expectType(path, text, events(), "object", `"${under}"`);

  for (const [event, entry] of Object.entries(entries)) {
    const list = valueAt(events(), event);
    if (list) expectType(path, text, list, "array", `"${event}"`);
    if (list?.children?.some((item) => holds(item, entry))) continue;
    const outdated = list?.children?.find(isWhollyOurs);
    if (outdated) text = replace(text, outdated, entry);
    else text = list ? append(text, list, entry) : append(text, events(), [entry], event);
  }

  const wantedIn = (tree: Node): unknown[] => Object.keys(entries).map((event) => plannedHandler(tree, planned, event));
  return removeHandlers(path, text, wantedIn);
}

/** Lists and objects that this empties go too, unless `original`, the text before setup, had them. */
export function withoutHookEntries(file: string, text: string, original: string | undefined): string {
  return removeHandlers(file, text, () => [], original === undefined ? undefined : parseObject(file, original));
}

/** Our handler for `event`, provided that the config holds it just as planned. */
export function installedHandler(text: string, planned: HookEntries, event: string): JsonObject | undefined {
  const root = parseObject(planned.path, text);
  const handler = root && plannedHandler(root, planned, event);
  return handler && plain(handler);
}

function plannedHandler(root: Node, { under, entries }: HookEntries, event: string): Node | undefined {
  const list = valueAt(under ? valueAt(root, under) : root, event);
  const item = list?.children?.find((one) => holds(one, entries[event]));
  return item && ourHandlers(item)[0];
}

function removeHandlers(file: string, text: string, wantedIn: (root: Node) => unknown[], original?: Node): string {
  const root = parseObject(file, text);
  let node = root && ourHandlers(root).find((handler) => !wantedIn(root).includes(handler));
  if (!node) return text;
  while (node.parent && node.parent !== root && goesWith(node.parent, original)) node = node.parent;
  return removeHandlers(file, remove(text, node), wantedIn, original);
}

/** Whether `parent` has no reason to stay once the child that is being removed is gone. */
function goesWith(parent: Node, original: Node | undefined): boolean {
  if (parent.type === "property") return true;
  const isGroup = parent.type === "object" && parent.parent?.type === "array";
  if (isGroup) return true;
  const counterpart = getNodePath(parent).reduce((node, key) => valueAt(node, String(key)), original);
  return parent.children?.length === 1 && counterpart === undefined;
}

/** Copilot names the shell instead. */
const commandOf = (handler: Node): unknown => (valueAt(handler, "command") ?? valueAt(handler, "bash"))?.value;

function ourHandlers(node: Node): Node[] {
  if (node.parent?.type === "array" && isHookCommand(commandOf(node))) return [node];
  return node.children?.flatMap(ourHandlers) ?? [];
}

function isWhollyOurs(item: Node): boolean {
  const count = ourHandlers(item).length;
  return count > 0 && count === (valueAt(item, "hooks")?.children?.length ?? 1);
}

/** Whether `item` is `entry`, apart from handlers that the user has added to its group. */
function holds(item: Node, entry: JsonObject | undefined): boolean {
  const ours = ourHandlers(item).map(plain);
  if (ours.length === 0) return false;
  return isDeepStrictEqual(valueAt(item, "hooks") ? { ...plain(item), hooks: ours } : plain(item), entry);
}

/** The parser's own objects have no prototype, which a deep comparison would hold against them. */
function plain(node: Node): JsonObject {
  return structuredClone(getNodeValue(node));
}
