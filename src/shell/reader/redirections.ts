import type { Redirection } from "unbash";
import type { Input, OpenedFile } from "../invocation.ts";
import { DOWNLOADED, isKnown, resolveFrom, UNKNOWN } from "../value.ts";
import { type Shell, UNKNOWN_OUTPUT } from "./reading.ts";
import { expandHereDoc, expandValue } from "./words.ts";

const STDIN_NAMES = ["-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"];

/** Runs `read` with the redirections in force, and returns what is left of its output. */
export function withRedirections(redirections: readonly Redirection[], shell: Shell, read: () => string): string {
  const outer = { stdin: shell.stdin, redirections: shell.redirections };
  let stdout: OpenedFile | "elsewhere" | undefined;
  for (const redirection of redirections) {
    const { operator, descriptor: written } = redirection;
    const usual = operator.startsWith("<") ? 0 : 1;
    const descriptor = written ? (written.type === "FileDescriptor" ? written.value : -1) : usual;
    const operand = shell.reading.piped(() => operandOf(redirection, shell));
    if (redirection.type !== "Redirect") {
      if (descriptor === 0) shell.stdin = operand;
    } else if (operator.endsWith("&") && isDescriptor(operand.text)) {
      if (descriptor === 1 && operand.text !== "1") stdout = "elsewhere";
    } else {
      const file = open(operator, descriptor, operand, shell);
      if (descriptor === 1) stdout = file;
    }
  }
  const output = read();
  Object.assign(shell, outer);
  if (typeof stdout === "object") remember(stdout.path, output, stdout.mode === "append", shell);
  return stdout ? "" : output;
}

/** The two usual ones are spared compiling the pattern. */
function isDescriptor(word: string): boolean {
  return word === "1" || word === "2" || /^(\d+-?|-)$/.test(word);
}

function operandOf(redirection: Redirection, shell: Shell): string {
  if (redirection.type === "HereDoc") return expandHereDoc(redirection, shell);
  const value = redirection.target ? expandValue(redirection.target, shell) : "";
  return redirection.type === "HereString" ? `${value}\n` : value;
}

function open(operator: string, descriptor: number, { text: name, from }: Input, shell: Shell): OpenedFile {
  const mode = operator.endsWith(">>") ? "append" : operator.includes(">") ? "write" : "read";
  const file: OpenedFile = { mode, descriptor, path: resolveFrom(shell.state.cwd, name) };
  shell.reading.spend(shell.redirections.length + file.path.length);
  shell.redirections = [...shell.redirections, file];
  if (descriptor === 0) shell.stdin = { text: contentOf(name, shell) ?? UNKNOWN_OUTPUT, from };
  return file;
}

/** Notes what the command line writes to the absolute path `file`. */
export function remember(file: string, text: string, appends: boolean, { reading }: Shell): void {
  if (!isKnown(file) || file === "/dev/null") return;
  // Once in a file, a download can be read before it is run.
  const saved = text.replaceAll(DOWNLOADED, UNKNOWN);
  reading.files.set(file, appends ? (reading.files.get(file) ?? UNKNOWN_OUTPUT) + saved : saved);
}

/** What `file` holds, if the command line itself says. */
export function contentOf(file: string, { reading, state, stdin }: Shell): string | undefined {
  const text = STDIN_NAMES.includes(file)
    ? stdin.text
    : (reading.files.get(file) ?? reading.files.get(resolveFrom(state.cwd, file)));
  reading.spend((text?.length ?? 0) / 10);
  return text;
}
