import { z } from "zod";
import { suggestion } from "../core/nearest.ts";
import { oneLine } from "../core/text.ts";
import type { Level } from "./config.ts";
import { ruleIds } from "./rule-ids.ts";

export const CONFIG_VERSION = 1;

const LEVELS = ["off", "note", "warning", "ask", "error"] as const satisfies Level[];

const level = z
  .enum([...LEVELS, "warn", "deny"], {
    error: ({ input }) => `${quote(input)} is not a level. ${suggestion(String(input), LEVELS)}`,
  })
  .transform((name): Level => (name === "warn" ? "warning" : name === "deny" ? "error" : name));

/** An unknown key yields one line of the issue's message, in the order of the issue's `keys`. */
function mapping<Shape extends z.ZodRawShape>(shape: Shape, noun = "key") {
  const unknown = (key: string) => `unknown ${noun} ${quote(key)}. ${suggestion(key, Object.keys(shape))}`;
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys" ? issue.keys.map(unknown).join("\n") : 'expected "key: value" entries.',
  });
}

function listOf(noun: string, item = z.string(`expected a ${noun} as text. Put it in quotes.`)) {
  return z.array(item.trim().min(1, `a ${noun} cannot be empty.`), `expected a list, such as ["a ${noun}"].`);
}

function quote(value: unknown): string {
  return oneLine(JSON.stringify(value) ?? "", 60);
}

// Each glob is matched on its own, so a negated one would cover nearly every file.
const globs = listOf("glob", z.string("expected a glob as text.").regex(/^(?!!)/, 'a glob cannot start with "!".'));
const rules = mapping(Object.fromEntries(ruleIds().map((id) => [id, level.optional()])), "rule").transform(
  (levels) => levels as Record<string, Level>,
);

/** `vibelock.yaml`. A section may be left empty, as it is when its entries are commented out. */
export const configSchema = mapping({
  version: z
    .literal(CONFIG_VERSION, `expected the number ${CONFIG_VERSION}.`)
    .optional()
    .describe("The version of this format."),
  rules: rules.nullish().describe("The level of each rule, by ID."),
  overrides: z
    .array(mapping({ paths: globs, rules }), 'expected a list of entries with "paths" and "rules".')
    .nullish()
    .describe("Levels for some paths only. Later entries win."),
  ignore: globs.nullish().describe("Files that no code guard reads."),
  shell: mapping({
    wrappers: listOf("program").nullish().describe("Programs that run the command in their arguments."),
  }).nullish(),
});

export type ConfigFile = z.infer<typeof configSchema>;
