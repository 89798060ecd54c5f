import type { Command } from "commander";
import { loadProgram } from "../../src/cli/program.ts";

/** Every command of the CLI. */
export const realProgram = () => loadProgram();

const FENCE = /^ *(`{3,}).*\n([\s\S]*?)^ *\1$/gm;
/** `vibelock` where a command starts, or after "run" in a message. */
const CALL = /(?:^\s*|(?:\$|&&|\||;|#|\b[Rr]un:?|\bnpx(?: \S+)*?) +|\/bin\/)vibelock(?:@\S+)? +(?=[-a-z])(.*)/g;
/** The CLI's own messages, as the docs quote them. */
const SENTENCE = /^(?:is|could|has|did|refused|stopped|undid) /;

/** What follows `vibelock` in each call in a text. A code span such as `check --staged` counts too. */
export function callsIn(text: string, program: Command): string[] {
  const blocks = [...text.matchAll(FENCE)].flatMap(([, , block]) => block.replace(/ *\\\n */g, " ").split("\n"));
  const spans = [...text.replace(FENCE, "$2").matchAll(/`((?:[^`\n]|\n(?!\n))+)`/g)].map(([, span]) =>
    span.replace(/\s+/g, " "),
  );
  const short = spans.filter((span) => program.commands.some((one) => span.startsWith(`${one.name()} --`)));
  const full = [...blocks, ...spans].flatMap((line) =>
    line.split(/(?= (?:&&|\||;|#) )/).flatMap((part) => [...part.matchAll(CALL)].map(([, call]) => call)),
  );
  return [...full, ...short].filter((call) => !SENTENCE.test(call));
}

/** Why the CLI would reject a call, which may be a synopsis with brackets, placeholders and alternatives. */
export function flawIn(call: string, program: Command): string | undefined {
  const words = call
    .replace(/"[^"]*"|'[^']*'/g, "TEXT")
    .replace(/(?:`|\. | {2,}| \d?>).*/, "")
    .replace(/[[\]]|[.,]$/g, "")
    .replaceAll("\\|", "|")
    .split(/[ =]+|\|(?=-)/);
  let command = program;
  while (command.commands.length > 0 && /^[a-z]/.test(words[0] ?? "")) {
    const names = words.shift().split("|");
    const found = names.map((name) => command.commands.find((one) => one.name() === name));
    if (found.includes(undefined)) return `no command ${names.join("|")}`;
    command = found[0];
  }
  for (const [at, word] of words.entries()) {
    if (word === "--") break;
    if (!/^--?[a-z]/i.test(word) || word === "--help" || word === "-h") continue;
    const option = command.options.find(({ long, short }) => word === long || word === short);
    if (!option) return `no flag ${word}`;
    const values = /^[a-z|]+$/.test(words[at + 1] ?? "") ? words[at + 1].split("|") : [];
    const unknown = values.find((value) => option.argChoices?.includes(value) === false);
    if (unknown) return `no value ${unknown} for ${word}`;
  }
  return undefined;
}
