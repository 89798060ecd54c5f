import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { asArray, asObject, asString, type JsonObject } from "../core/json.ts";
import type { Edit, Hunk } from "../edits/edit.ts";
import { findLines } from "../edits/find-lines.ts";
import type { Action } from "../hosts/protocol.ts";
import { quoteWords } from "../shell/quote.ts";
import { splitWords } from "./words.ts";

/** Codex wraps what the model wrote in a call of the user's shell. Its hooks get the bare script, and so do the guards. */
export function shellAction(command: unknown): Action | undefined {
  const line = Array.isArray(command) ? quoteWords(command.map(String)) : asString(command);
  if (!line) return undefined;
  const [shell = "", flag = "", script, ...rest] = splitWords(line) ?? [];
  const isWrapped = /(?:^|\/)(?:ba|z|da)?sh$/.test(shell) && /^-l?c$/.test(flag) && rest.length === 0;
  return { kind: "shell", commands: [(isWrapped && script) || line] };
}

/** `changes` is an item's list, or the older requests' map by path. */
export function changeAction(changes: unknown, cwd: string): Action | undefined {
  const listed = Array.isArray(changes)
    ? changes.map(asObject).map((change) => ({ ...change, ...asObject(change.kind) }))
    : Object.entries(asObject(changes)).map(([file, change]) => ({ ...asObject(change), path: file }));
  const edits = listed.flatMap((change) => editOf(change, cwd) ?? []);
  return edits.length > 0 ? { kind: "change", edits } : undefined;
}

export function promptAction(input: unknown): Action {
  const texts = asArray(input).flatMap((part) => asString(asObject(part).text) ?? []);
  return { kind: "prompt", text: texts.join("\n") };
}

function editOf(change: JsonObject, cwd: string): Edit | undefined {
  if (typeof change.path !== "string") return undefined;
  const file = path.resolve(cwd, change.path);
  const text = asString(change.diff, change.unified_diff, change.content) ?? "";
  if (change.type === "add") return { format: "write", path: file, content: text };
  if (change.type === "delete") return { format: "delete", path: file };
  const lines = attempt(() => readText(file))?.split(/\r?\n/) ?? [];
  return { format: "patch", path: file, moveTo: asString(change.move_path), hunks: pinned(hunksOf(text), lines) };
}

/** `at` counts from 0. */
type PlacedHunk = Hunk & { at: number };

function hunksOf(diff: string): PlacedHunk[] {
  const hunks: PlacedHunk[] = [];
  for (const line of diff.split(/\r?\n/)) {
    const [, start, count] = /^@@ -(\d+)(?:,(\d+))? /.exec(line) ?? [];
    // A hunk that replaces nothing names the line before it.
    if (start) hunks.push({ at: Number(start) - (count === "0" ? 0 : 1), anchors: [], from: [], to: [], atEnd: false });
    if (/^[ -]/.test(line)) hunks.at(-1)?.from.push(line.slice(1));
    if (/^[ +]/.test(line)) hunks.at(-1)?.to.push(line.slice(1));
  }
  return hunks;
}

/** The guards place a hunk by its text. One whose text also stands earlier gets all the lines before it as context. */
function pinned(hunks: PlacedHunk[], lines: string[]): Hunk[] {
  let cursor = 0;
  return hunks.map(({ at, ...hunk }) => {
    const isInPlace = hunk.from.every((line, offset) => lines[at + offset] === line);
    const isUnclear = isInPlace && (hunk.from.length === 0 || findLines(lines, hunk.from, cursor) !== at);
    const context = isUnclear ? lines.slice(cursor, at) : [];
    cursor = at + hunk.from.length;
    return { ...hunk, from: [...context, ...hunk.from], to: [...context, ...hunk.to] };
  });
}
