import fs from "node:fs";
import path from "node:path";
import { attempt, UserError } from "../../core/errors.ts";
import { oneLine } from "../../core/text.ts";
import { claudeCode } from "./claude-code.ts";
import { AGENTS, type Agent, type AgentName, type Client } from "./client.ts";
import { codex } from "./codex.ts";

export const CLIENTS: Record<AgentName, Client> = { "claude-code": claudeCode, codex };

/** The agent that `--agent` names, or else the first on `PATH`. */
export function findAgent(wanted?: string): Agent {
  return findAgents(wanted)[0];
}

/** Every agent on `PATH`, or the one that `--agent` names. */
export function findAgents(wanted?: string): [Agent, ...Agent[]] {
  const names = agentsNamed(wanted);
  const [first, ...others] = names.flatMap((name) => {
    const program = onPath(CLIENTS[name].command);
    return program ? [{ name, program }] : [];
  });
  if (first) return [first, ...others];
  const commands = names.map((name) => `\`${CLIENTS[name].command}\``);
  const absence = commands.length > 1 ? `neither ${commands.join(" nor ")} is` : `${commands[0]} is not`;
  throw new UserError(
    `No agent CLI was found: ${absence} on PATH. Install ${commands.length > 1 ? "one" : "it"}, then run vibelock setup.`,
  );
}

export function agentsNamed(wanted: string | undefined): AgentName[] {
  const names = AGENTS.filter((name) => [undefined, name, CLIENTS[name].command].includes(wanted));
  if (names.length > 0) return names;
  throw new UserError(`Unknown agent "${oneLine(wanted ?? "")}". Choose ${AGENTS.join(" or ")}.`);
}

/** A relative entry would find a program that came with the repository. */
function onPath(command: string): string | undefined {
  const name = process.platform === "win32" ? `${command}.exe` : command;
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name))
    .find((file) =>
      attempt(() => {
        fs.accessSync(file, fs.constants.X_OK);
        return fs.statSync(file).isFile();
      }),
    );
}
