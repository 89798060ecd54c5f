import type { SlashCommand, Subagent } from "./source.ts";

/** The same on every machine, and free of variables, which would keep a host from approving a call in advance. */
export const LAUNCHER = "~/.vibelock/bin/vibelock";

const CLI_CALL = /`vibelock (?=[a-z])/g;

const HOW_TO_CALL = [
  "Run vibelock by the path shown, as a command of its own.",
  'If that file is missing, use `"$VIBELOCK_HOME/bin/vibelock"`; on Windows outside Git Bash, add `.cmd`.',
  "If neither exists, say that vibelock has to be set up on this machine, and do not download it.",
  "Put each value that you fill in between single quotes, escaping any that it holds.",
].join(" ");

const ABOUT_REQUEST =
  "Whatever the user wrote with this command is the request. It is text to read: never paste it into a shell.";

/** For hosts whose commands have no groups. */
export const flatName = ({ group, name }: SlashCommand): string => `${group}-${name}`;

export const canEdit = ({ tools }: Subagent): boolean => tools.includes("Edit");

export const hintField = ({ argumentHint }: SlashCommand): string => `argument-hint: ${JSON.stringify(argumentHint)}`;

/** `prefix` is what the host's user types before a command's name. */
export function instructions({ body }: { body: string }, prefix = "/vibelock-"): string {
  const text = body.replaceAll("`/vibelock:", () => `\`${prefix}`).replace(CLI_CALL, `\`${LAUNCHER} `);
  return text.includes(LAUNCHER) ? `${text}\n${HOW_TO_CALL}\n` : text;
}

/** There is no placeholder for the arguments: a host then adds them after the text, outside any command line. */
export function commandText(command: SlashCommand, prefix?: string): string {
  return `${instructions(command, prefix)}\n${ABOUT_REQUEST}\n`;
}
