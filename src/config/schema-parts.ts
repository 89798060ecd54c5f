import { z } from "zod";
import { suggestion } from "../core/nearest.ts";
import { oneLine } from "../core/text.ts";
import type { Level } from "./config.ts";

const LEVELS = ["off", "note", "warning", "ask", "error"] as const satisfies Level[];

export const level = z
  .enum([...LEVELS, "warn", "deny"], {
    error: ({ input }) => `${quote(input)} is not a level. ${suggestion(String(input), LEVELS)}`,
  })
  .transform((name): Level => (name === "warn" ? "warning" : name === "deny" ? "error" : name));

/** An unknown key yields one line of the issue's message, in the order of the issue's `keys`. */
export function mapping<Shape extends z.ZodRawShape>(shape: Shape, noun = "key") {
  const unknown = (key: string) => `unknown ${noun} ${quote(key)}. ${suggestion(key, Object.keys(shape))}`;
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys" ? issue.keys.map(unknown).join("\n") : 'expected "key: value" entries.',
  });
}

export function listOf(noun: string, item = z.string(`expected a ${noun} as text. Put it in quotes.`)) {
  return z.array(item.trim().min(1, `a ${noun} cannot be empty.`), `expected a list, such as ["a ${noun}"].`);
}

// Each glob is matched on its own, so a negated one would cover nearly every file.
export const globs = listOf(
  "glob",
  z.string("expected a glob as text.").regex(/^(?!!)/, 'a glob cannot start with "!".'),
);

export function quote(value: unknown): string {
  return oneLine(JSON.stringify(value) ?? "", 60);
}
