import { asObject, asString, isObject, tryParseJson } from "../../core/json.ts";
import type { Action } from "../protocol.ts";
import { changeOf, patch, pathIn, read, readTool, replace, required, shell, type ToolReader, write } from "../tools.ts";

const bash: ToolReader = (input) => {
  const { mode, detach } = asObject(input);
  return { ...shell(input), ...((mode === "async" || detach === true) && { background: true }) };
};

/** Its `insert_line` is the line after which the text goes. */
const insert: ToolReader = (input) => {
  const { insert_line, new_str, insert_text } = asObject(input);
  const text = required("new text", new_str, insert_text);
  return changeOf({ format: "insert", path: pathIn(input), line: (Number(insert_line) || 0) + 1, text });
};

const EDITOR_COMMANDS = { view: read, create: write, insert };

/** Some models get one tool for all of these. Claude Code's hooks are given it, and a patch too, as `Edit`. */
const edit: ToolReader = (input) => {
  const command = asString(asObject(input).command) ?? "";
  return Object.hasOwn(EDITOR_COMMANDS, command) ? readTool(EDITOR_COMMANDS, command, input) : replace(input);
};

const TOOLS = {
  bash,
  powershell: bash,
  create: write,
  edit,
  str_replace: edit,
  str_replace_editor: edit,
  apply_patch: patch,
  view: read,
  // The names under which Claude Code's hooks get the same inputs.
  Bash: bash,
  PowerShell: bash,
  Write: write,
  Edit: edit,
  Read: read,
};

export function readCall(name: string | undefined, input: unknown): Action {
  // Older versions send the arguments as a JSON string. A patch is a string in every version.
  const parsed = typeof input === "string" && /^\s*[{"]/.test(input) ? tryParseJson(input) : undefined;
  return readTool(TOOLS, name, isObject(parsed) || typeof parsed === "string" ? parsed : input);
}
