import { asObject, asString, isObject, tryParseJson } from "../../core/json.ts";
import { parseBlocks } from "../../edits/search-replace.ts";
import { quoteWords } from "../../shell/quote.ts";
import { PayloadError } from "../protocol.ts";
import { changeOf, patch, pathIn, read, replace, required, shell, type ToolReader, write } from "../tools.ts";

// Hooks see the model's input before Cline tidies it, so each reader takes every shape that Cline goes on to run.

/** The items in a value, a list, a JSON-encoded list, or an object that has one of `keys` or numbered ones. */
function itemsIn(input: unknown, keys: string[], isItem: (value: object) => boolean): unknown[] {
  const parsed = typeof input === "string" && /^[[{]/.test(input) ? tryParseJson(input) : undefined;
  const value = parsed ?? input;
  if (Array.isArray(value)) return value.flatMap((item) => itemsIn(item, keys, isItem));
  if (!isObject(value) || isItem(value)) return [value];
  const holders = Object.keys(value).filter((key) => keys.includes(key) || /^\d+$/.test(key));
  return holders.flatMap((key) => itemsIn(value[key], keys, isItem));
}

const runCommands: ToolReader = (input) => {
  const items = itemsIn(input, ["commands", "command", "cmd"], (value) => "command" in value && "args" in value);
  const commands = items.flatMap((item) => {
    if (!isObject(item)) return asString(item) ?? [];
    const args = typeof item.args === "string" ? tryParseJson(item.args) : item.args;
    const command = required("command", item.command);
    return Array.isArray(args) && args.length > 0 ? quoteWords([command, ...args.map(String)]) : command;
  });
  if (commands.length === 0) throw new PayloadError("it has no command");
  return { kind: "shell", commands };
};

const readFiles: ToolReader = (input) => {
  const keys = ["files", "paths", "file_paths", "path", "file_path", "filePath"];
  return { kind: "read", paths: itemsIn(input, keys, () => false).filter((item) => typeof item === "string") };
};

const editor: ToolReader = (input) => {
  const { old_text, new_text, insert_line } = asObject(input);
  const path = pathIn(input);
  const text = required("new text", new_text);
  const line = Number.parseInt(String(insert_line), 10);
  if (Number.isFinite(line)) return changeOf({ format: "insert", path, line, text });
  return asString(old_text) ? replace(input) : changeOf({ format: "write", path, content: text });
};

const replaceInFile: ToolReader = (input) =>
  changeOf({ format: "blocks", path: pathIn(input), blocks: parseBlocks(required("diff", asObject(input).diff)) });

export const CLINE_TOOLS: Record<string, ToolReader> = {
  run_commands: runCommands,
  read_files: readFiles,
  editor,
  apply_patch: patch,
  // The legacy extension's tools.
  execute_command: shell,
  read_file: read,
  write_to_file: write,
  replace_in_file: replaceInFile,
};
