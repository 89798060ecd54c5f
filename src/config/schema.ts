import { z } from "zod";
import { suggestion } from "../core/nearest.ts";
import { afterEdit, requireTests } from "./actions.ts";
import type { Level } from "./config.ts";
import { gate } from "./gate.ts";
import { layers } from "./layers.ts";
import { ruleIds } from "./rule-ids.ts";
import { globs, level, listOf, mapping, quote } from "./schema-parts.ts";
import { customShellRules } from "./shell-rules.ts";

export const CONFIG_VERSION = 1;

const MEMORY_MODES = ["off", "warn", "block"] as const;

const count = z.int("expected a whole number.").positive("expected a number above 0.");
const command = z.string("expected a command as text.").trim().min(1, "expected a command.");
const levelsOf = (ids: string[]) =>
  mapping(Object.fromEntries(ids.map((id) => [id, level.optional()])), "rule").transform(
    (levels) => levels as Record<string, Level>,
  );

/** `vibelock.yaml`. A section may be left empty, as it is when its entries are commented out. */
const schemaWith = (rules: ReturnType<typeof levelsOf>) =>
  mapping({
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
      rules: customShellRules.nullish().describe("Your own rules for commands."),
    }).nullish(),
    secrets: mapping({
      allow: listOf("fingerprint").nullish().describe("Values that are not secret, by fingerprint."),
    }).nullish(),
    layers: layers.nullish().describe("Layers of the code, and which others each may import."),
    limits: mapping({
      fileLines: count.optional().describe("The longest that a source file should be."),
      todoDays: count.optional().describe("How many days a TODO may stay."),
    }).nullish(),
    protectedPaths: globs.nullish().describe("Files that agents may read and not change."),
    memory: z
      .enum(MEMORY_MODES, {
        error: ({ input }) => `${quote(input)} is not a mode. ${suggestion(String(input), MEMORY_MODES)}`,
      })
      .nullish()
      .describe("What happens when an agent writes its own instruction files."),
    commands: mapping({
      check: command.optional().describe("A quick check that the code compiles."),
      build: command.optional().describe("Builds the project."),
      test: command.optional().describe("Runs the tests."),
    }).nullish(),
    git: mapping({
      protectedBranches: globs.optional().describe("Branches whose history a push may not rewrite."),
      refuseAttribution: z.boolean("expected true or false.").optional().describe("Refuse commits that credit an AI."),
    }).nullish(),
    afterEdit: afterEdit.nullish().describe("Commands to run after an agent edits a file."),
    requireTests: requireTests.nullish().describe("New files that need a test or a schema entry first."),
    suggestSkills: z
      .boolean("expected true or false.")
      .nullish()
      .describe("Name the installed skills that match the project when a conversation starts."),
    gate: gate.nullish().describe("The limits of the merge gate."),
  });

export const configSchema = schemaWith(levelsOf(ruleIds()));

/** For a project whose own guards have these IDs. */
export function configSchemaFor(ownIds: string[]): typeof configSchema {
  return ownIds.length === 0 ? configSchema : schemaWith(levelsOf([...ruleIds(), ...ownIds]));
}

export type ConfigFile = z.infer<typeof configSchema>;
