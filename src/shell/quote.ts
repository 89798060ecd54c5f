const PLAIN_WORD = /^[\w@%+=:,./-]+$/;
/** Words that the shell would read as grammar, not as a program, at the start of a command. */
const GRAMMAR = /^(\w+\+?=.*|case|coproc|do|done|elif|else|esac|fi|for|function|if|in|select|then|time|until|while)$/;

/** A POSIX command line that runs exactly `argv`. Words that need no quotes get none. */
export function quoteWords(argv: string[]): string {
  return argv
    .map((word, at) => {
      const isPlain = PLAIN_WORD.test(word) && !(at === 0 && GRAMMAR.test(word));
      return isPlain ? word : `'${word.replaceAll("'", "'\\''")}'`;
    })
    .join(" ");
}
