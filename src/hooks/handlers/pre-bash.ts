import { atConfiguredLevels } from "../../config/config.ts";
import { judgeCommand } from "../../shell/judge.ts";
import type { Handler } from "../context.ts";

export const handle: Handler = ({ event: { action }, cwd, project, config }) => {
  if (action.kind !== "shell") return [];
  const objections = action.commands.flatMap((command) => judgeCommand(command, { cwd, project, config }));
  return atConfiguredLevels(config, objections);
};
