import { asArray, asObject, isObject } from "../../src/core/json.ts";

/** A rule ID, a date or a path, where it is a key, is data. */
const keyName = (key: string): string => (/^[A-Z]+-|^\d|[./]/.test(key) ? "*" : key);

/** Each place in the values, with the types found there. A format's version is pinned by its value. */
export function shapeLines(values: unknown[], at = "$"): string[] {
  if (values.length === 0) return [];
  const typeOf = (value: unknown): string => {
    if (at === "$.schema") return JSON.stringify(value);
    return value === null ? "null" : Array.isArray(value) ? "list" : typeof value;
  };
  const fields = new Map<string, unknown[]>();
  for (const [key, value] of values.filter(isObject).flatMap(Object.entries))
    fields.set(keyName(key), [...(fields.get(keyName(key)) ?? []), value]);
  return [
    `${at}: ${[...new Set(values.map(typeOf))].sort().join(" or ")}`,
    ...shapeLines(values.filter(Array.isArray).flat(), `${at}[]`),
    ...[...fields].flatMap(([key, found]) => shapeLines(found, `${at}.${key}`)),
  ];
}

const BOUNDS = ["minimum", "exclusiveMinimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "pattern"];

/** What a JSON Schema accepts. Required keys and bounds share the type's line, as one more of them is a break. */
export function schemaLines(schema: unknown, at: string): string[] {
  const node = asObject(schema);
  const { type, anyOf, oneOf, properties, items, additionalProperties, required } = node;
  const values = "const" in node ? [node.const] : asArray(node.enum);
  const demands = [
    ...BOUNDS.filter((key) => key in node && node[key] !== Number.MAX_SAFE_INTEGER).map((key) => `${key} ${node[key]}`),
    ...asArray(required).map((key) => `needs ${key}`),
  ];
  const types = values.length > 0 ? [] : [type ?? (anyOf || oneOf ? [] : "anything")].flat();
  return [
    ...types.map((one) => `${at}: ${[one, ...demands.sort()].join(", ")}`),
    ...values.map((value) => `${at} = ${JSON.stringify(value)}`),
    ...("default" in node ? [`${at} defaults to ${JSON.stringify(node.default)}`] : []),
    ...asArray(anyOf ?? oneOf).flatMap((one) => schemaLines(one, at)),
    ...(items ? schemaLines(items, `${at}[]`) : []),
    ...(isObject(additionalProperties) ? schemaLines(additionalProperties, `${at}.*`) : []),
    ...Object.entries(asObject(properties)).flatMap(([key, one]) => schemaLines(one, `${at}.${keyName(key)}`)),
  ];
}
