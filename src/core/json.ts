import { attempt } from "./errors.ts";

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function asObject(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

export function asArray(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The first of `values` that is a string. */
export function asString(...values: unknown[]): string | undefined {
  return values.find((value) => typeof value === "string");
}

/** `undefined` when there is no text or it is not JSON. */
export function tryParseJson(text: string | undefined): unknown {
  return text === undefined ? undefined : attempt((): unknown => JSON.parse(text));
}
