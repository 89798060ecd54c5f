import type { AndOr, For, If, Select, SyntaxNode, While } from "unbash";
import { linesOf, UNKNOWN } from "../value.ts";
import type { Shell } from "./reading.ts";
import { withVariable } from "./state.ts";
import { expandWord } from "./words.ts";

/**
 * Reads each branch from the same start, and goes on from the first that changes something and does not leave.
 * That is one way in which the script can really run, so harm found along it is no guess.
 */
export function readBranches(shell: Shell, branches: SyntaxNode[]): string {
  const start = shell.state;
  let chosen = start;
  let output = "";
  for (const branch of branches) {
    shell.state = start;
    const printed = shell.reading.walk(branch, shell);
    output ||= printed;
    if (chosen === start && shell.state.hasLeft === start.hasLeft) chosen = shell.state;
  }
  shell.state = chosen;
  return output;
}

export function readIf(node: If, shell: Shell): string {
  const arms = [node, ...node.elif];
  for (const { clause } of arms) shell.reading.walk(clause, shell);
  return readBranches(shell, [...arms.map((arm) => arm.then), ...(node.else ? [node.else] : [])]);
}

/** Commands are taken to succeed, except as seen from the right of `||`, where the one before it had no effect. */
export function readAndOr({ commands, operators }: AndOr, shell: Shell): string {
  const { hasLeft } = shell.state;
  let beforeLast = shell.state;
  let output = "";
  for (const [at, command] of commands.entries()) {
    const current = shell.state;
    if (operators[at - 1] === "||") {
      shell.state = beforeLast;
      const printed = readBranches(shell, [command]);
      output ||= printed;
      if (current !== beforeLast) shell.state = current;
    } else {
      beforeLast = current;
      output += shell.reading.walk(command, shell);
      if (at > 0 && shell.state.hasLeft !== hasLeft) shell.state = current;
    }
  }
  return output;
}

export function readFor({ name, wordlist, body }: For | Select, shell: Shell): string {
  const values = wordlist?.flatMap((word) => expandWord(word, shell)) ?? shell.state.variables.get("@") ?? [UNKNOWN];
  return unroll(shell, values, (value) => {
    shell.state = withVariable(shell.state, name.value, [value]);
    return readBranches(shell, [body]);
  });
}

export function readWhile({ clause, body }: While, shell: Shell): string {
  const { stdin } = shell;
  const test = clause.commands[0]?.command;
  const readsLines = test?.type === "Command" && test.name?.value === "read";
  shell.reading.spend(stdin.text.length);
  const output = unroll(shell, readsLines ? linesOf(stdin.text) : [stdin.text], (text) => {
    shell.stdin = { ...stdin, text };
    shell.reading.walk(clause, shell);
    return readBranches(shell, [body]);
  });
  shell.stdin = stdin;
  return output;
}

/** One turn for each value. When work runs short, a last turn with an unknown value stands for the rest. */
function unroll(shell: Shell, values: readonly string[], turn: (value: string) => string): string {
  let output = "";
  for (const [at, value] of values.entries()) {
    if (at > 0 && !shell.reading.canUnroll) return output + turn(UNKNOWN);
    output += turn(value);
  }
  return output;
}
