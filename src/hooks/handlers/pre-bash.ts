import { atConfiguredLevels } from "../../config/config.ts";
import { judgeCommand } from "../../shell/judge.ts";
import { unlocksIn } from "../../shell/vibelock/unlocks.ts";
import type { Handler } from "../context.ts";

export const handle: Handler = async ({ event: { action }, cwd, project, config }) => {
  if (action.kind !== "shell") return [];
  const context = { cwd, project, config };
  const objections = action.commands.flatMap((command) => judgeCommand(command, context));
  const unlocking = objections.find(({ rule }) => rule === "LOCK-05");
  if (unlocking) {
    const { reasonsFor } = await import("../../locks/enforce.ts");
    const unlocks = action.commands.flatMap((command) => unlocksIn(command, context));
    unlocking.message += unlocks.map((unlock) => reasonsFor(project, unlock.cwd, unlock.args)).join("");
  }
  return atConfiguredLevels(config, objections);
};
