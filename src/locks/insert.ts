import { UserError } from "../core/errors.ts";
import { lineEndOf, oneLine } from "../core/text.ts";
import { commentStyleOf } from "./syntax/styles.ts";

export function withLock(file: string, text: string, line: number, reason: string): string {
  const [open, close] = commentStyleOf(file)?.[0] ?? [];
  if (!open) throw new UserError(`${file} has no comment syntax that vibelock knows.`);
  const lines = text.split("\n");
  const target = lines[line - 1];
  if (!target?.trim()) throw new UserError(`${file}:${line} is blank.`);
  const comment = `${target.slice(0, target.search(/\S/))}${open} lock: ${oneLine(reason)}${close ? ` ${close}` : ""}`;
  return lines.with(line - 1, comment + lineEndOf(text) + target).join("\n");
}
