import fs from "node:fs";
import path from "node:path";
import { parseAst } from "rolldown/parseAst";
import { parse } from "yaml";
import { asArray, asObject, asString, type JsonObject } from "../../src/core/json.ts";

export interface Pattern {
  file: string;
  source: string;
  flags: string;
}

const ROOT = path.join(import.meta.dirname, "../..");
/** Stands for a part that is only known at run time, which is nearly always a name. */
const UNKNOWN = "name";

/** Every regular expression that JavaScript runs. A `regex` in a guard's rule is run by Rust, in linear time. */
export function shippedPatterns(): Pattern[] {
  return ["src", "hooks", "guards"]
    .flatMap((folder) => fs.readdirSync(path.join(ROOT, folder), { recursive: true }).map((at) => `${folder}/${at}`))
    .filter((file) => /\.(ts|js|yaml)$/.test(file))
    .flatMap((file) => patternsIn(file.replaceAll("\\", "/"), fs.readFileSync(path.join(ROOT, file), "utf8")));
}

export function patternsIn(file: string, text: string): Pattern[] {
  if (file.endsWith(".yaml")) {
    const source = asString(asObject(parse(/^hint:.*(?:\n .*)*/m.exec(text)?.[0] ?? "")).hint);
    return source ? [{ file, source, flags: "m" }] : [];
  }
  const nodes = nodesIn(parseAst(text, { lang: "ts" }), []);
  const constants = new Map(
    nodes.filter(({ type }) => type === "VariableDeclarator").map(({ id, init }) => [asObject(id).name, init]),
  );
  return nodes.flatMap((node) => {
    const { pattern, flags } = asObject(node.regex);
    if (typeof pattern === "string") return { file, source: pattern, flags: String(flags) };
    if (asObject(node.callee).name !== "RegExp") return [];
    const [source = "", given = ""] = asArray(node.arguments).map((argument) => textOf(argument, constants));
    return { file, source, flags: given === UNKNOWN ? "" : given };
  });
}

function nodesIn(value: unknown, found: JsonObject[]): JsonObject[] {
  if (typeof value !== "object" || value === null) return found;
  if ("type" in value) found.push(asObject(value));
  for (const child of Object.values(value)) nodesIn(child, found);
  return found;
}

/** The string that an expression gives, as far as the constants of its own file tell. */
function textOf(value: unknown, constants: Map<unknown, unknown>, spelling = "cooked"): string {
  const node = asObject(value);
  const of = (part: unknown): string => textOf(part, constants);
  const callee = asObject(node.callee);
  const { elements } = asObject(constants.get(asObject(callee.object).name) ?? callee.object);
  if (node.type === "Literal") return asString(asObject(node.regex).pattern, node.value) ?? "1";
  if (node.type === "Identifier") return of(constants.get(node.name));
  if (node.type === "BinaryExpression") return of(node.left) + of(node.right);
  if (node.type === "TaggedTemplateExpression") return textOf(node.quasi, constants, "raw");
  if (asObject(node.property).name === "source") return of(node.object);
  if (asObject(callee.property).name === "join" && Array.isArray(elements)) {
    return elements.map(of).join(of(asArray(node.arguments)[0]));
  }
  if (node.type !== "TemplateLiteral") return UNKNOWN;
  const parts = asArray(node.expressions).map(of);
  return asArray(node.quasis)
    .map((quasi, at) => `${asObject(asObject(quasi).value)[spelling]}${parts[at] ?? ""}`)
    .join("");
}
