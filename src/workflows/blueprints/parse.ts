import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { UserError } from "../../core/errors.ts";
import { lineAt } from "../../core/text.ts";
import type { Blueprint, BlueprintNode } from "./blueprint.ts";
import { AUTO_COMMANDS } from "./commands.ts";
import { type Condition, parseCondition, SUBJECTS } from "./condition.ts";
import { errorAt, fieldsOf, type Source } from "./fields.ts";

const VERSION = 1;
const DEFAULT_SECONDS = { deterministic: 30, agent: 600 };
const NODE_KEYS = ["id", "name", "description", "type", "timeout", "on_fail", "condition"];

/** Throws a `UserError` with the file and line of the first fault. */
export function parseBlueprint(source: Source, fallbackName: string): Blueprint {
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (source.text.trim() === "") throw errorAt(source, 0, "The file is empty.");
  if (error || !tree) {
    const cause = error ? printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&") : "no value";
    throw errorAt(source, error?.offset ?? 0, `This is not valid JSON: ${cause.toLowerCase()}.`);
  }
  const fields = fieldsOf(source, tree, "A blueprint");
  const version = fields.get("version");
  if (version && !/^1(?:\.0)*$/.test(String(version.value)))
    throw fields.error("version", `This vibelock reads only version ${VERSION}. Correct it, or upgrade vibelock.`);
  fields.allowOnly(["version", "name", "description", "trigger", "nodes"]);
  const list = fields.get("nodes");
  if (list?.type !== "array" || !list.children?.length)
    throw fields.error("nodes", '"nodes" must be a list of at least one node.');
  const nodes: BlueprintNode[] = [];
  for (const node of list.children) nodes.push(parseNode(source, node, nodes));
  return {
    name: fields.text("name") ?? fallbackName,
    description: fields.text("description") ?? "",
    trigger: fields.text("trigger") ?? "",
    file: source.file,
    nodes,
  };
}

/** `30`, or as text, `"30"`, `"30s"` or `"5m"`. */
function secondsIn(value: unknown): unknown {
  const [, count, unit] = (typeof value === "string" && /^(\d+(?:\.\d+)?) ?([sm])?$/.exec(value)) || [];
  return count ? Number(count) * (unit === "m" ? 60 : 1) : value;
}

function parseNode(source: Source, tree: Node, earlier: BlueprintNode[]): BlueprintNode {
  const fields = fieldsOf(source, tree, "A node");
  const type = fields.choice("type", ["deterministic", "agent"]);
  fields.allowOnly([...NODE_KEYS, type === "agent" ? "prompt" : "command"]);
  const id = fields.get("id")?.type === "number" ? String(fields.get("id")?.value) : fields.required("id");
  const ids = earlier.map((node) => node.id);
  if (ids.includes(id)) throw fields.error("id", `Two nodes have the id "${id}".`);
  if (SUBJECTS.includes(id)) throw fields.error("id", `"${id}" has a meaning in conditions. Choose another id.`);
  const timeout = fields.get("timeout") ? secondsIn(fields.get("timeout")?.value) : DEFAULT_SECONDS[type];
  if (typeof timeout !== "number" || !(timeout > 0 && Number.isFinite(timeout)))
    throw fields.error("timeout", '"timeout" must be a number of seconds above 0.');
  const text = fields.text("condition");
  let condition: Condition | undefined;
  try {
    condition = text === undefined ? undefined : parseCondition(text, ids);
  } catch (error) {
    throw error instanceof UserError ? fields.error("condition", error.message) : error;
  }
  const onFail = fields.choice("on_fail", ["abort", "warn"], "abort");
  const line = lineAt(source.text, tree.offset);
  const common = { id, name: fields.text("name") ?? id, line, timeout, onFail, condition };
  if (type === "agent") return { ...common, type, prompt: fields.required("prompt") };
  const command = fields.required("command");
  return { ...common, type, command: command.startsWith("auto:") ? fields.choice("command", AUTO_COMMANDS) : command };
}
