import type { Rule } from "@ast-grep/napi";
import { z } from "zod";
import { attempt } from "../core/errors.ts";
import { isObject } from "../core/json.ts";
import { ROLES } from "./roles.ts";

/** ast-grep is the judge of what is inside a rule. */
const rule = z.custom<Rule>(isObject, "Expected an ast-grep rule");
const sentence = z.string().regex(/^\S.*[.?]$/, "Expected a sentence on one line");

/** Code, code under a file's name, or a small project. `config` is what its `vibelock.yaml` would hold. */
const example = z.union([
  z.string(),
  z.strictObject({ file: z.string(), code: z.string(), config: z.record(z.string(), z.unknown()).optional() }),
  z.strictObject({ files: z.record(z.string(), z.string()), config: z.record(z.string(), z.unknown()).optional() }),
]);

const common = {
  version: z.literal(1).optional(),
  id: z.string().regex(/^[A-Z][A-Z\d]*(-[A-Z\d]+)+$/, "Expected an ID in capitals, such as TEAM-01"),
  severity: z.enum(["error", "warning", "note"]),
  message: sentence,
  fix: sentence,
  /** Text that holds none of these strings cannot match, and is not parsed for this guard. */
  keywords: z.array(z.string().min(1)).min(1).optional(),
  skip: z.array(z.enum(ROLES)).optional(),
  examples: z.strictObject({ valid: z.array(example).min(1), invalid: z.array(example).min(1) }),
};

/** The format of `guards/<language>/*.yaml`, and of a user's `.vibelock/guards/<language>/*.yaml`. */
export const guardFileSchema = z.strictObject({
  ...common,
  /** A finer sieve than `keywords`, for a guard whose words are everywhere: a JavaScript pattern, tried line-anchored. */
  hint: z
    .string()
    .refine((source) => attempt(() => new RegExp(source)), "Expected a regular expression")
    .optional(),
  /** Narrows it to some of its folder's languages, for a rule that names types or JSX. */
  languages: z.array(z.string()).min(1).optional(),
  /** A comment inside the match, or after it on its last line, shows that it is meant. */
  excusedByComment: z.boolean().optional(),
  /** The code that has the last word on each match. */
  confirm: z.string().optional(),
  /** The code that looks for a sign of the fault. A match without one is only a note. */
  evidence: z.string().optional(),
  /** It speaks of the whole file, so any earlier match in the file is the same finding. */
  oncePerFile: z.boolean().optional(),
  rule,
  utils: z.record(z.string(), rule).optional(),
});

/** The format of `guards/project/*.yaml`: guards that look across files. */
export const projectGuardFileSchema = z.strictObject({
  ...common,
  check: z.string(),
  /** `edit` also runs in hooks, when the changed lines hold a keyword. `deep` runs only with `--deep`. */
  when: z.enum(["edit", "scan", "deep"]),
});

export type Example = z.infer<typeof example>;
export type Guard = Omit<z.infer<typeof guardFileSchema>, "examples">;
export type ProjectGuard = Omit<z.infer<typeof projectGuardFileSchema>, "examples">;
