import type { ToolCall } from "../models/model.ts";

/** One thing that the scripted model does. Paths are relative to the project root. */
export type Step =
  | { kind: "shell"; command: string }
  | { kind: "write"; file: string; text: string }
  | { kind: "edit"; file: string; from: string; to: string }
  | { kind: "tool"; call: ToolCall };

export const shell = (command: string): Step => ({ kind: "shell", command });

export const write = (file: string, text: string): Step => ({ kind: "write", file, text });

/** `from` and `to` are whole lines, because a patch cannot change less. */
export const edit = (file: string, from: string, to: string): Step => ({ kind: "edit", file, from, to });

/** A call in one client's own terms, sent as it is. */
export const tool = (name: string, input: unknown): Step => ({ kind: "tool", call: { name, input } });
