import { asArray, asObject, asString, type JsonObject } from "../core/json.ts";
import type { Edit, Replacement } from "../edits/edit.ts";
import { isPatch, parsePatch } from "../edits/patch.ts";
import { type Action, PayloadError } from "./protocol.ts";

// Readers for the tool inputs that hosts share. They accept each host's spelling of a key, because one host may run
// another's hooks with its own inputs.

export type ToolReader = (input: unknown) => Action;

/** A tool that has no reader is passed on whole. */
export function readTool(readers: Record<string, ToolReader>, name: string | undefined, input: unknown): Action {
  if (name === undefined) throw new PayloadError("it names no tool");
  const reader = Object.hasOwn(readers, name) ? readers[name] : undefined;
  return reader ? reader(input) : { kind: "tool", input };
}

export function required(what: string, ...candidates: unknown[]): string {
  const value = asString(...candidates);
  if (value === undefined) throw new PayloadError(`it has no ${what}`);
  return value;
}

export function pathIn(input: unknown): string {
  const { file_path, path, filePath, absolutePath, notebook_path } = asObject(input);
  return required("file path", file_path, path, filePath, absolutePath, notebook_path);
}

export function changeOf(...edits: Edit[]): Action {
  if (edits.length === 0) throw new PayloadError("it names no file to change");
  return { kind: "change", edits };
}

export const shell: ToolReader = (input) => ({
  kind: "shell",
  commands: [required("command", asObject(input).command, asObject(input).command_line)],
});

export const read: ToolReader = (input) => ({ kind: "read", paths: [pathIn(input)] });

export const remove: ToolReader = (input) => changeOf({ format: "delete", path: pathIn(input) });

export const write: ToolReader = (input) => {
  const { content, contents, file_text } = asObject(input);
  return changeOf({ format: "write", path: pathIn(input), content: required("content", content, contents, file_text) });
};

/** Hosts disagree on the key that holds a patch, so it is found by its first line. */
export const patch: ToolReader = (input) => {
  const texts = [input, ...Object.values(asObject(input))].filter((value) => typeof value === "string");
  return changeOf(...parsePatch(required("patch", texts.find(isPatch), texts[0])));
};

export const replace: ToolReader = (input) => {
  if (typeof input === "string") return patch(input);
  const { edits } = asObject(input);
  const replacements = (Array.isArray(edits) ? asArray(edits) : [input]).map(asObject).map(replacementIn);
  return changeOf({ format: "replace", path: pathIn(input), replacements });
};

function replacementIn(input: JsonObject): Replacement {
  return {
    from: required("text to replace", input.old_string, input.old_str, input.old_text),
    to: required("new text", input.new_string, input.new_str, input.new_text),
    all: input.replace_all === true,
  };
}
