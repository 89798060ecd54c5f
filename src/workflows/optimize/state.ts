import { z } from "zod";
import { UserError } from "../../core/errors.ts";
import { readText, statOf, writeAtomically } from "../../core/files.ts";
import { asObject, tryParseJson } from "../../core/json.ts";
import { DIMENSIONS } from "./dimensions.ts";
import type { Runner } from "./runner.ts";

const VERSION = 1;

const commit = z.string().regex(/^[0-9a-f]{40,64}$/);
const counts = z.object({ errors: z.number(), warnings: z.number(), notes: z.number() });
const task = z.object({ title: z.string(), details: z.string() });

const result = z.object({
  /** An `open` task is tried again. */
  outcome: z.enum(["committed", "done", "deferred", "open"]),
  reason: z.string(),
  commit: commit.optional(),
});

const finish = z.object({
  ok: z.boolean(),
  problems: z.array(z.string()),
  findings: counts,
  commits: z.number(),
  bump: z.object({ level: z.string(), from: z.string().optional(), to: z.string().optional() }).optional(),
});

const schema = z.object({
  version: z.literal(VERSION),
  /** Git's common folder. */
  repository: z.string(),
  /** A cycle goes from `init` to the finish, and has one dimension and one branch. */
  cycle: z.number(),
  dimension: z.enum(DIMENSIONS),
  branch: z.string(),
  base: commit,
  baseline: counts,
  hasWorkspace: z.boolean(),
  /** The commands are running outside a round, so what is uncommitted is theirs. */
  isChecking: z.boolean().optional(),
  /** The cycle went on after a finish. */
  isReopened: z.boolean().optional(),
  /** Rounds begun in all cycles, by which logs are named. */
  rounds: z.number(),
  history: z.array(result.extend({ round: z.number(), title: z.string() })),
  /** What the latest run has used. Until it has `stopped`, the next run goes on from these figures. */
  run: z
    .object({
      iterations: z.number(),
      costUsd: z.number(),
      isCostUnknown: z.boolean(),
      elapsedMs: z.number(),
      noProgress: z.number(),
      stopped: z.string().optional(),
    })
    .optional(),
  /** The round under way. Each field is written before the step that it makes safe to repeat. */
  pending: z
    .object({
      round: z.number(),
      task,
      base: commit,
      startedAt: z.number(),
      isVerified: z.boolean().optional(),
      result: result.optional(),
    })
    .optional(),
  finish: finish.optional(),
});

export type State = z.infer<typeof schema>;
export type Pending = NonNullable<State["pending"]>;
export type Usage = NonNullable<State["run"]>;
export type Result = z.infer<typeof result>;
export type Finish = z.infer<typeof finish>;
export type Counts = z.infer<typeof counts>;

export function readState(runner: Runner): State | undefined {
  if (!statOf(runner.state)) return undefined;
  const stored = tryParseJson(readText(runner.state));
  if (Number(asObject(stored).version) > VERSION)
    throw new UserError(`${runner.state} was written by a newer vibelock. Upgrade vibelock.`);
  const { data } = schema.safeParse(stored);
  if (!data) throw new UserError(`${runner.state} is damaged. Restore it, or start in another folder with --dir.`);
  if (data.repository !== runner.repository.commonDir)
    throw new UserError(`${runner.dir} is the runner of ${data.repository}. Name another folder with --dir.`);
  return data;
}

export function saveState(runner: Runner, state: State): void {
  writeAtomically(runner.state, `${JSON.stringify(state, null, 2)}\n`);
}
