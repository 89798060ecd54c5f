import { isDeepStrictEqual } from "node:util";
import { getNodeValue, type Node } from "jsonc-parser";
import { attempt } from "../../core/errors.ts";
import { asObject, type JsonObject } from "../../core/json.ts";
import { lineEndOf } from "../../core/text.ts";
import type { ServerEntry } from "../artifact.ts";
import { SERVER_NAME, startsServer } from "../mcp-command.ts";
import { append, expectType, parseObject, remove, replace, valueAt } from "./json-text.ts";
import { parseToml, withoutTable, withTable } from "./toml-table.ts";

const isToml = (file: string): boolean => file.endsWith(".toml");
const isOurs = (entry: unknown): boolean => startsServer(JSON.stringify(entry ?? null));

/** The entry under our name, whoever wrote it. */
export function serverIn(text: string, { path, under }: ServerEntry): JsonObject | undefined {
  const root = isToml(path) ? parseToml(path, text) : plain(parseObject(path, text));
  const entry = asObject(asObject(root)[under])[SERVER_NAME];
  return entry === undefined ? undefined : asObject(structuredClone(entry));
}

/** A server of that name that the user wrote stays. So does what they or their host added to ours, such as approvals. */
export function withServer(original: string, planned: ServerEntry): string {
  const { path, under } = planned;
  const current = serverIn(original, planned);
  const launch = current ? { command: planned.entry.command, args: planned.entry.args } : planned.entry;
  const entry: JsonObject = JSON.parse(JSON.stringify({ ...current, ...launch }));
  if (current && (!isOurs(current) || isDeepStrictEqual(entry, current))) return original;
  if (isToml(path)) return withTable(path, withoutServer(path, original), [under, SERVER_NAME], entry);

  const lineEnd = lineEndOf(original);
  const text = parseObject(path, original) ? original : `${original}${original.trim() && lineEnd}{}${lineEnd}`;
  const root = parseObject(path, text) as Node;
  const servers = valueAt(root, under);
  if (!servers) return append(text, root, { [SERVER_NAME]: entry }, under);
  expectType(path, text, servers, "object", `"${under}"`);
  const outdated = valueAt(servers, SERVER_NAME);
  return outdated ? replace(text, outdated, entry) : append(text, servers, entry, SERVER_NAME);
}

/** A list of servers that this empties goes too, unless `original`, the text before setup, had it. */
export function withoutServer(file: string, text: string, original?: string): string {
  if (!startsServer(text)) return text;
  if (isToml(file)) {
    const entry = asObject(parseToml(file, text).mcp_servers)[SERVER_NAME];
    return isOurs(entry) ? withoutTable(file, text, ["mcp_servers", SERVER_NAME]) : text;
  }
  if (!/^\s*[{/]/.test(text)) return text;
  for (const property of parseObject(file, text)?.children ?? []) {
    const [key, servers] = property.children ?? [];
    const entry = valueAt(servers, SERVER_NAME);
    if (!entry?.parent || !isOurs(plain(entry))) continue;
    const wasThere = original !== undefined && valueAt(parseObject(file, original), key?.value);
    return remove(text, servers?.children?.length === 1 && !wasThere ? property : entry.parent);
  }
  return text;
}

/** Whether `after` is `before` with our entry, whatever its layout. */
export function addsOnlyServer(file: string, before: string, after: string): boolean {
  const squeezed = (text: string): string => text.replace(/\s/g, "").replace(/^\{\}$/, "");
  return (
    startsServer(after) && squeezed(attempt(() => withoutServer(file, after, before)) ?? after) === squeezed(before)
  );
}

const plain = (node: Node | undefined): unknown => node && getNodeValue(node);
