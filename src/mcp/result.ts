import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { messageOf, UserError } from "../core/errors.ts";
import { isObject, type JsonObject } from "../core/json.ts";
import { redactSecrets } from "../secrets/redact.ts";

// A result goes into the model's context whole. Cline would put `structuredContent` there too, so there is none.
const LARGEST_RESULT = 24_000;
const LONGEST_TEXT = 4000;
const MOST_ITEMS = 200;

/** Without secrets, and cut to size. A list that was cut has a neighbour, `<name>Omitted`, that says by how much. */
export function resultOf(value: object): CallToolResult {
  for (let items = MOST_ITEMS; ; items = Math.floor(items * 0.7)) {
    const text = JSON.stringify(boundedObject({ schema: 1, ...value }, items));
    if (text.length <= LARGEST_RESULT || items === 0) return { content: [{ type: "text", text }] };
  }
}

export function failureOf(error: unknown): CallToolResult {
  const isExpected = error instanceof UserError || (error instanceof Error && "syscall" in error);
  const text = boundedText(`${isExpected ? "" : "Internal error: "}${messageOf(error)}`);
  return { content: [{ type: "text", text }], isError: true };
}

/** Redacted first, as a secret that is cut short can no longer be recognised. */
function boundedText(text: string): string {
  const redacted = redactSecrets(text);
  return redacted.length > LONGEST_TEXT
    ? `${redacted.slice(0, LONGEST_TEXT).replace(/[\uD800-\uDBFF]$/, "")}…`
    : redacted;
}

function bounded(value: unknown, items: number): unknown {
  if (typeof value === "string") return boundedText(value);
  if (Array.isArray(value)) return value.slice(0, items).map((item) => bounded(item, items));
  return isObject(value) ? boundedObject(value, items) : value;
}

function boundedObject(object: JsonObject, items: number): JsonObject {
  const result: JsonObject = {};
  for (const [key, value] of Object.entries(object)) {
    if (value !== undefined) result[key] = bounded(value, items);
    if (Array.isArray(value) && value.length > items) result[`${key}Omitted`] = value.length - items;
  }
  return result;
}
