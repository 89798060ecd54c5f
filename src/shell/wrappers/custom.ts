import { type Invocation, programName } from "../invocation.ts";
import type { Launch } from "./launch.ts";

/** Programs whose arguments are plainly text, so that no later word can be the command. */
const TAKES_TEXT = /^(echo|printf|git|gh|grep|rg|cat|man)$/;

/**
 * What a wrapper that the user named may run. Its grammar is not known, so a word after an option may be that
 * option's value or the command, and each is tried. A name can include a subcommand, as in `mise exec`.
 */
export function* customLaunches({ program, args }: Invocation, wrappers: string[]): Generator<Launch> {
  for (const wrapper of wrappers) {
    const [name = "", ...subcommand] = wrapper.trim().split(/\s+/);
    if (programName(name) !== program || !subcommand.every((word, at) => args[at] === word)) continue;
    const words = args.slice(subcommand.length);
    for (const start of commandStarts(words)) {
      const [first = "", ...rest] = words.slice(start);
      yield rest.length === 0 ? { script: first } : { argv: [first, ...rest] };
    }
  }
}

function* commandStarts(words: string[]): Generator<number> {
  for (const [at, word] of words.entries()) {
    if (word.startsWith("-") || /^\w+=/.test(word)) continue;
    yield at;
    if (TAKES_TEXT.test(word)) return;
    if (/^-[^=]+$/.test(words[at - 1] ?? "") && words[at - 1] !== "--") continue;
    const separator = words.indexOf("--");
    if (separator > at) yield separator + 1;
    return;
  }
}
