import { stripVTControlCharacters } from "node:util";
import { oneLine } from "../../core/text.ts";
import { redactSecrets } from "../../secrets/redact.ts";

const LONGEST_HELD = 64 * 1024;

/** A user's command, fit for a message. */
export const shown = (command: string): string => `\`${oneLine(redactSecrets(command), 120)}\``;

export function say(progress: string): void {
  process.stderr.write(`vibelock: ${progress}\n`);
}

/** Passes a command's output to stderr in whole lines, since a secret that is cut in two is not recognised. */
export function outputRelay(): { write(text: string): void; end(): void } {
  let held = "";
  const pass = (length: number): void => {
    const lines = redactSecrets(stripVTControlCharacters(held.slice(0, length))).split(/\r\n?|\n/);
    held = held.slice(length);
    if (lines.at(-1) === "") lines.pop();
    // The margin and the broken `##[` keep a line from being read as a workflow command in CI.
    process.stderr.write(lines.map((line) => `  | ${line.replaceAll("##[", "## [")}\n`).join(""));
  };
  return {
    write(text) {
      held += text;
      pass(held.length > LONGEST_HELD ? held.length : held.lastIndexOf("\n") + 1);
    },
    end: () => pass(held.length),
  };
}
