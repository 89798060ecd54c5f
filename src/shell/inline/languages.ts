export type LanguageName = "python" | "node" | "perl" | "ruby" | "awk";

/** As much of a language's syntax as it takes to tell code from data. */
export interface Language {
  /** Sticky, and matches at every position. Its named groups say what kind of token it found. */
  token: RegExp;
  /** Where a string takes in a value, given how the string opens. The first group that matches is its expression. */
  interpolation(opening: string): RegExp | undefined;
  hasRegexLiterals: boolean;
  /** Whether a call may go without parentheses. */
  hasBareCalls: boolean;
}

/** Every alternative runs to the end of the code if it is not closed, so that no stretch is scanned twice. */
function tokens(parts: { comment: string; string: string; name: string }): RegExp {
  const { comment, string, name } = parts;
  const sign = String.raw`=>|[=!<>+.]=|=~|&&|\|\||>>|[^]`;
  return new RegExp(String.raw`(?<blank>[ \t]+|\\\n|${comment})|(?<string>${string})|(?<name>${name})|${sign}`, "y");
}

const between = (open: string, close = open): string => String.raw`${open}(?:\\[^]|[^\\${close}])*${close}?`;
const QUOTED = `${between("'")}|${between('"')}`;
const BRACKETED = [between("\\(", "\\)"), between("\\{", "\\}"), between("\\[", "\\]"), between("/")].join("|");
const HEREDOC = String.raw`<<[~-]?(?<mark>['"]?)(?<end>[A-Z_]+)\k<mark>[^]*?(?:\n[ \t]{0,40}\k<end>\b|$)`;
const HASH = "#[^\\n]*";
/** Perl's `s/a/b/` and `tr/a/b/`, with the usual delimiters. */
const SUBSTITUTION = ["/", "\\|", "#", "!"].map((mark) => between(mark) + between("", mark)).join("|");

export const LANGUAGES: Record<LanguageName, Language> = {
  python: {
    token: tokens({
      comment: HASH,
      string: `[rbfRBF]{0,2}(?:"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|${QUOTED})`,
      name: "\\w+",
    }),
    interpolation: (opening) => (/f/i.test(opening) ? /\{([^{}]*)\}/g : undefined),
    hasRegexLiterals: false,
    hasBareCalls: false,
  },
  node: {
    token: tokens({ comment: "//[^\\n]*|/\\*[^]*?(?:\\*/|$)", string: `${QUOTED}|${between("`")}`, name: "[\\w$]+" }),
    interpolation: (opening) => (opening === "`" ? /\$\{([^{}]*)\}/g : undefined),
    hasRegexLiterals: true,
    hasBareCalls: false,
  },
  perl: {
    token: tokens({
      comment: HASH,
      string: `${QUOTED}|${between("`")}|(?:q[qwxr]?|m)(?:${BRACKETED})|(?:s|tr|y)(?:${SUBSTITUTION})|${HEREDOC}`,
      name: String.raw`[$@]?\w+(?:::\w+)*|\$[#'"/]`,
    }),
    interpolation: (opening) => (/^(["`]|q[qx])/.test(opening) ? /(\$\w+(?:\{\w+\}|\[\d\])?)/g : undefined),
    hasRegexLiterals: true,
    hasBareCalls: true,
  },
  ruby: {
    token: tokens({
      comment: HASH,
      string: `${QUOTED}|${between("`")}|%[qQwxr](?:${BRACKETED})|${HEREDOC}`,
      name: String.raw`[$@]?\w+(?:::\w+)*[?!]?`,
    }),
    interpolation: (opening) => (/^(["`]|%[Qx])/.test(opening) ? /#\{([^{}]*)\}/g : undefined),
    hasRegexLiterals: true,
    hasBareCalls: true,
  },
  awk: {
    token: tokens({ comment: HASH, string: between('"'), name: "\\$?\\w+" }),
    interpolation: () => undefined,
    hasRegexLiterals: true,
    hasBareCalls: false,
  },
};
