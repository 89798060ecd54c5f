import type { Environment, Invocation } from "../invocation.ts";
import { quoteWords } from "../quote.ts";
import { UNKNOWN } from "../value.ts";

interface Circumstances {
  /** How it was written, if not as the wrapper's own words. */
  source?: string;
  /** Relative to the wrapper's own. */
  cwd?: string | undefined;
  /** Replaces the wrapper's own. */
  env?: Environment;
  /** The wrapper has used up its standard input. */
  takesStdin?: boolean;
  /** The wrapper gives it a pseudo-terminal. */
  makesTerminal?: boolean | undefined;
  /** It runs in the calling shell, where a `cd` lasts. */
  inPlace?: boolean | undefined;
}

/** What a wrapper runs: a program with its arguments, or shell code with its parameters from `$0` on. */
export type Launch = Circumstances & ({ argv: string[] } | { script: string; parameters?: string[] });

/** `contentOf` gives the text of a file, when the command line itself wrote it. */
export type Wrapper = (invocation: Invocation, contentOf: (file: string) => string | undefined) => Iterable<Launch>;

/**
 * For a wrapper that joins its words and hands them to a shell. The words are also read as they stand:
 * whoever writes `watch sh -c "…"` means that, though the quotes get lost on the way.
 */
export function joinedLaunches(words: string[]): Launch[] {
  const script = words.join(" ");
  return words.length === 1 || script === quoteWords(words) ? [{ script }] : [{ script }, { argv: words }];
}

const FILLED_LIMIT = 1_000_000;

/** `word` with `item` in each of its slots, or unknown if that would be enormous. */
export function filled(word: string, slot: string | RegExp, item: string): string {
  const pieces = word.split(slot);
  return pieces.length * item.length > FILLED_LIMIT ? UNKNOWN : pieces.join(item);
}
