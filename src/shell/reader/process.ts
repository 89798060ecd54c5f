import type { SyntaxNode } from "unbash";
import { parseScript } from "./parser.ts";
import type { Shell } from "./reading.ts";

/** Parsing a character costs about this many times as much as copying one. */
const PARSE_COST = 2;

export function readScript(script: string, shell: Shell): string {
  shell.reading.spend(script.length * PARSE_COST);
  return shell.reading.walk(parseScript(script), shell);
}

/** Runs `read` in a process of its own, so that nothing it changes reaches `parent`. */
export function inSubshell(parent: Shell, read: (shell: Shell) => string): string {
  const shell: Shell = { ...parent, traps: [], calls: parent.calls.map(({ name }) => ({ name, locals: new Set() })) };
  const output = read(shell);
  return shell.traps.splice(0).reduce((printed, trap) => printed + readScript(trap, shell), output);
}

export function readInSubshell(node: SyntaxNode, parent: Shell): string {
  return inSubshell(parent, (shell) => shell.reading.walk(node, shell));
}
