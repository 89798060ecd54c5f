import { UserError } from "./errors.ts";

/** Set by agents for the commands that they run. Some can give those commands a terminal, too. */
const AGENT_VARIABLES = [
  "CLAUDECODE",
  "CODEX_THREAD_ID",
  "CODEX_SANDBOX",
  "CODEX_SANDBOX_NETWORK_DISABLED",
  "CURSOR_AGENT",
  "CLINE_ACTIVE",
  "COPILOT_CLI",
  "GEMINI_CLI",
  "OPENCODE_PID",
];

function obstacle(): string | undefined {
  if (!process.stdin.isTTY || !process.stdout.isTTY) return "there is no terminal here";
  const variable = AGENT_VARIABLES.find((name) => process.env[name]);
  return variable && `${variable} is set, as it is for an agent's commands`;
}

export function isPerson(): boolean {
  return obstacle() === undefined;
}

/** `what` starts a sentence, such as "Unlocking". */
export function requirePerson(what: string): void {
  if (!isPerson())
    throw new UserError(`${what} needs a person at a terminal, and ${obstacle()}. Agents: ask the user to run it.`);
}
