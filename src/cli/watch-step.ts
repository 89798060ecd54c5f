import os from "node:os";
import type { Command } from "commander";
import { projectAt } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import type { Step } from "../daemon/steps.ts";
import { print } from "./output.ts";

/** A running watcher of an earlier build calls this too, so its arguments never change. */
export function registerWatchStep(program: Command): void {
  program.command("watch-step <step> <root>", { hidden: true }).action(async (step: Step, root: string) => {
    const project = projectAt(root);
    if (step === "warm") {
      attempt(() => os.setPriority(os.constants.priority.PRIORITY_BELOW_NORMAL));
      return (await import("../daemon/warm.ts")).warmIndexes(project);
    }
    const { checkRound } = await import("../daemon/check/round.ts");
    print(JSON.stringify(await checkRound(project, step === "first")));
  });
}
