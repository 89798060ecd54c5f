import { z } from "zod";
import { globs, listOf, mapping } from "./schema-parts.ts";

const count = z.int("expected a whole number.").positive("expected a number above 0.");
const weight = z.number("expected a number.").min(0, "expected 0 or more.").optional();

export const gate = mapping({
  allowedPaths: globs.optional().describe("Where a change without a contract belongs."),
  violationSeverity: z
    .enum(["error", "warning", "note"], "expected error, warning or note.")
    .optional()
    .describe("How serious a file outside the scope is."),
  violationBudget: z
    .int("expected a whole number.")
    .min(0, "expected 0 or more.")
    .optional()
    .describe("How many stray files a change without a contract may have."),
  maxFiles: count.optional().describe("The most files in one change."),
  maxFolders: count.optional().describe("The most top-level folders in one change."),
  breadthMultiplier: z
    .number("expected a number.")
    .min(1, "expected 1 or more.")
    .optional()
    .describe("How many times the intended files a change may touch."),
  requiredCommands: listOf("command").optional().describe("Commands that must pass on every change."),
  protectedAreas: globs.optional().describe("Files whose change needs review notes."),
  sensitivePaths: globs.optional().describe("More files whose change is pointed out."),
  weights: mapping({
    scope: weight,
    validation: weight,
    consistency: weight,
    continuity: weight,
    performance: weight,
    risk: weight,
  })
    .optional()
    .describe("Each category's share of the trust score."),
});
