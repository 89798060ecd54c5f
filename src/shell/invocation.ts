export type Environment = ReadonlyMap<string, string>;

/** What a program finds on its standard input. */
export interface Input {
  text: string;
  /** The programs that wrote it. Each one's own `stdin` leads further up a pipeline. */
  from: Invocation[];
}

/** A file opened by the shell. Copying a descriptor, as `>&2` does, opens none. */
export interface OpenedFile {
  mode: "read" | "write" | "append";
  descriptor: number;
  /** Absolute, unless unknown. */
  path: string;
}

/** One run of one program, after expansion. Every string in it is a value, as `value.ts` describes. */
export interface Invocation {
  /** In lower case, without its folder, `.exe` or `@version`. */
  program: string;
  /** The word that names the program, whole. */
  file: string;
  args: string[];
  /** What the command line itself exported or assigned for this run. */
  env: Environment;
  cwd: string;
  stdin: Input;
  /** A wrapper such as `script` or `tmux` gave it a terminal at which no person sits. */
  hasOwnTerminal: boolean;
  /** Its own, after those of the commands round it. */
  redirections: OpenedFile[];
  /** The words of the simple command that led to it, as they were written. */
  source: string;
}

/** Homebrew installs the GNU tools under these names. */
const GNU_NAMES = "grm gcp gmv gln gsed gtar gfind gxargs genv gtimeout gnice gnohup gstdbuf gtime".split(" ");

export function programName(word: string): string {
  const file = word.slice(Math.max(word.lastIndexOf("/"), word.lastIndexOf("\\")) + 1).toLowerCase();
  const hasExtension = file.endsWith(".exe") || file.endsWith(".cmd");
  const [name = ""] = (hasExtension ? file.slice(0, -".exe".length) : file).split("@", 1);
  return GNU_NAMES.includes(name) ? name.slice(1) : name;
}

/** A table's entry for a name from the command line, which may well be `constructor`. */
export function entryFor<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
