import { z } from "zod";
import type { CustomShellRule } from "./custom-shell-rule.ts";
import { ruleIds } from "./rule-ids.ts";
import { level, listOf, mapping, quote } from "./schema-parts.ts";

function text(what: string) {
  return z
    .string({
      error: ({ input }) => (input === undefined ? `is missing. Give ${what}.` : `expected ${what}, as text.`),
    })
    .trim()
    .min(1, { error: `is empty. Give ${what}.`, abort: true });
}

const id = text('an ID such as "TEAM-01"')
  .regex(/^[\w-]+$/, 'use only letters, digits, "_" and "-".')
  .refine((name) => !ruleIds().includes(name.toUpperCase()), {
    error: ({ input }) => `${quote(input)} is one of vibelock's own rules. Set its level under "rules".`,
  });

const rule = mapping({
  id: id.describe("Shown with each objection."),
  program: text("the name of a program")
    .regex(/^\S+$/, 'expected one word. Put the words after it in "subcommand".')
    .describe("The program, without its folder."),
  subcommand: text('words such as "system prune"').optional().describe("The words after the program, options aside."),
  args: listOf("flag or word").optional().describe("The rule applies if any of these is given. * is a wildcard."),
  unless: listOf("flag or word").optional().describe("The rule does not apply if any of these is given."),
  level: level.optional().describe("By default, error."),
  message: text("a sentence that says why").describe("Why the command is unwanted."),
  alternative: text("a sentence that says what to do instead").describe("What to do instead."),
}).transform(
  ({ subcommand, args = [], unless = [], level = "error", ...rest }): CustomShellRule => ({
    ...rest,
    subcommand: subcommand?.split(/\s+/) ?? [],
    args,
    unless,
    level,
  }),
);

export const customShellRules = z.array(
  rule,
  'expected a list of entries with "id", "program", "message" and "alternative".',
);
