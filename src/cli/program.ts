import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { arrangeHelp } from "./help.ts";

type Register = (program: Command) => void;

/** A new command also needs a place in `help.ts`. */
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

/** Loads only the file of the command `name`, or all of them if there is no such command. */
export async function loadProgram(name = ""): Promise<Command> {
  const program = new Command("vibelock").description(manifest.description).version(manifest.version).exitOverride();
  const named = COMMANDS.filter(([names]) => names.includes(name));
  for (const [, load] of named.length > 0 ? named : COMMANDS) (await load())(program);
  arrangeHelp(program);
  return program;
}
