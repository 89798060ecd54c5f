import type { Config } from "../../config/config.ts";

/** The contract's commands, then the config's, each once. */
export function requiredCommands(config: Config, contract: { require: string[] } | undefined): string[] {
  const commands = [...(contract?.require ?? []), ...config.gate.requiredCommands];
  return [...new Set(commands.map((command) => command.trim()))].filter(Boolean);
}
