#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { hasCode, messageOf, UserError } from "../core/errors.ts";

const COULD_NOT_RUN = 2;

type Register = (program: Command) => void;

/** In the order of `--help`. A run loads only the file of the command that it names. */
const COMMANDS: [names: string[], load: () => Promise<Register>][] = [
  [["setup"], async () => (await import("./setup.ts")).registerSetup],
  [["enforce", "unenforce"], async () => (await import("./enforce.ts")).registerEnforce],
  [["check", "baseline"], async () => (await import("./check.ts")).registerCheck],
  [["verify"], async () => (await import("./verify.ts")).registerVerify],
  [["plan"], async () => (await import("./plan.ts")).registerPlan],
  [["blueprint"], async () => (await import("./blueprint.ts")).registerBlueprint],
  [["preflight"], async () => (await import("./preflight.ts")).registerPreflight],
  [["exec-plan"], async () => (await import("./exec-plan.ts")).registerExecPlan],
  [["route"], async () => (await import("./route.ts")).registerRoute],
  [["start", "stop", "status", "watch"], async () => (await import("./watch.ts")).registerWatch],
  [["watch-step"], async () => (await import("./watch-step.ts")).registerWatchStep],
  [["stats"], async () => (await import("./stats.ts")).registerStats],
  [["log"], async () => (await import("./log.ts")).registerLog],
  [["report"], async () => (await import("./report.ts")).registerReport],
  [["grade"], async () => (await import("./grade.ts")).registerGrade],
  [["gc"], async () => (await import("./gc.ts")).registerGc],
  [["history"], async () => (await import("./history.ts")).registerHistory],
  [["metrics"], async () => (await import("./metrics.ts")).registerMetrics],
  [["locks", "lock", "unlock", "relock"], async () => (await import("./locks.ts")).registerLocks],
  [["doctor"], async () => (await import("./doctor.ts")).registerDoctor],
  [["explain"], async () => (await import("./explain.ts")).registerExplain],
  [["secrets"], async () => (await import("./secrets.ts")).registerSecrets],
  [["remember", "recall", "forget"], async () => (await import("./memory.ts")).registerMemory],
  [["rules"], async () => (await import("./rules.ts")).registerRules],
  [["guard"], async () => (await import("./guard.ts")).registerGuard],
  [["learn"], async () => (await import("./learn.ts")).registerLearn],
  [["skill"], async () => (await import("./skill.ts")).registerSkill],
  [["init", "template", "context"], async () => (await import("./init.ts")).registerInit],
  [["optimize"], async () => (await import("./optimize.ts")).registerOptimize],
  [["codex-proxy"], async () => (await import("./codex-proxy.ts")).registerCodexProxy],
  [["plugin"], async () => (await import("./plugin.ts")).registerPlugin],
  [["aider-lint"], async () => (await import("./aider-lint.ts")).registerAiderLint],
  [["mcp"], async () => (await import("./mcp.ts")).registerMcp],
  [["git-hook"], async () => (await import("./git-hook.ts")).registerGitHook],
];

async function run(): Promise<void> {
  const program = new Command("vibelock").description(manifest.description).version(manifest.version).exitOverride();
  const named = COMMANDS.filter(([names]) => names.includes(process.argv[2] ?? ""));
  for (const [, load] of named.length > 0 ? named : COMMANDS) (await load())(program);
  await program.parseAsync();
}

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error) => {
  if (!hasCode(error, "EPIPE")) throw error;
});

run().catch((error: unknown) => {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  if (error instanceof CommanderError) return;
  const isExpected = error instanceof UserError || (error instanceof Error && "syscall" in error);
  const detail = !isExpected && error instanceof Error ? `internal error: ${error.stack}` : messageOf(error);
  process.stderr.write(`vibelock: ${detail}\n`);
});
