import type { Rule } from "@ast-grep/napi";
import { z } from "zod";
import { isObject } from "../core/json.ts";
import { ROLES } from "./roles.ts";

/** ast-grep is the judge of what is inside a rule. */
const rule = z.custom<Rule>(isObject, "Expected an ast-grep rule");
const sentence = z.string().regex(/^\S.*[.?]$/, "Expected a sentence on one line");
const example = z.union([z.string(), z.strictObject({ file: z.string(), code: z.string() })]);

/** The format of `guards/<language>/*.yaml`. */
export const guardFileSchema = z.strictObject({
  id: z.string(),
  severity: z.enum(["error", "warning", "note"]),
  message: sentence,
  fix: sentence,
  /** A file that holds none of these strings cannot match, and is not parsed for this guard. */
  keywords: z.array(z.string().min(1)).min(1).optional(),
  skip: z.array(z.enum(ROLES)).optional(),
  /** A comment inside the match, or after it on its last line, shows that it is meant. */
  excusedByComment: z.boolean().optional(),
  rule,
  utils: z.record(z.string(), rule).optional(),
  examples: z.strictObject({ valid: z.array(example).min(1), invalid: z.array(example).min(1) }),
});

export type Guard = Omit<z.infer<typeof guardFileSchema>, "examples">;
