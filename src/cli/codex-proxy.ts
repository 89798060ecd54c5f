import { type Command, Option } from "commander";
import { runProxy, STRATEGIES, type Strategy } from "../codex-proxy/server.ts";

export function registerCodexProxy(program: Command): void {
  const strategy = new Option("--strategy <name>", "noop relays bytes unchanged").choices(STRATEGIES);
  program
    .command("codex-proxy")
    .description("stand between an orchestrator and codex app-server, and decline what the guards refuse")
    .option("--codex-command <command>", "the server to start: split into words, with no shell", "codex app-server")
    .addOption(strategy.default("vibelock"))
    .action(async (options: { codexCommand: string; strategy: Strategy }) => {
      process.exitCode = await runProxy(options.codexCommand, options.strategy);
    });
}
