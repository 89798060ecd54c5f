/**
 * A program's options, separated by spaces. `u|user=` takes a value, `S|gpg-sign?` takes one only when it is attached,
 * and `f|force` takes none. An option goes by its last name. One that is not listed is taken to be a plain flag, so a
 * grammar lists those that take values, those that someone asks about, and those that begin another's name.
 */
export type Grammar = string;

export interface Options {
  operands: string[];
  /** Whether any of these is given, and not negated later. */
  has(...names: string[]): boolean;
  /** Whether its last mention is a negation. */
  isNegated(name: string): boolean;
  value(name: string): string | undefined;
  values(name: string): string[];
}

interface Spelling {
  name: string;
  takes: "value" | "attached" | "nothing";
  negates?: boolean;
}

const compiled = new Map<Grammar, Map<string, Spelling>>();

/** Reads options wherever they stand before `--`, as GNU tools and git's subcommands do. */
export function parseOptions(args: string[], grammar: Grammar): Options {
  return parse(args, grammar, false);
}

/** Reads options up to the first operand, as a program that runs another does. */
export function parseLeadingOptions(args: string[], grammar: Grammar): Options {
  return parse(args, grammar, true);
}

function parse(args: string[], grammar: Grammar, stopsAtOperand: boolean): Options {
  const given: { name: string; value: string | undefined; negates: boolean }[] = [];
  const operands: string[] = [];
  let at = 0;
  const record = ({ name, takes, negates = false }: Spelling, attached: string | undefined): void => {
    given.push({ name, negates, value: attached ?? (takes === "value" ? args[at++] : undefined) });
  };
  for (let arg = args[at]; arg !== undefined; arg = args[at]) {
    const isOperand = !arg.startsWith("-") || arg === "-";
    if (isOperand && stopsAtOperand) break;
    at++;
    if (arg === "--" || arg === "--end-of-options") break;
    if (isOperand) {
      operands.push(arg);
    } else if (arg.startsWith("--")) {
      const equals = arg.indexOf("=");
      const option = longOption(spellingsOf(grammar), equals < 0 ? arg : arg.slice(0, equals));
      if (option) record(option, equals < 0 ? undefined : arg.slice(equals + 1));
    } else {
      for (let letter = 1; letter < arg.length; letter++) {
        const option = spellingsOf(grammar).get(`-${arg[letter]}`);
        if (!option) continue;
        record(option, option.takes === "nothing" ? undefined : arg.slice(letter + 1) || undefined);
        if (option.takes !== "nothing") break;
      }
    }
  }
  const last = (name: string) => given.findLast((option) => option.name === name);
  return {
    operands: operands.concat(args.slice(at)),
    has: (...names) => names.some((name) => last(name)?.negates === false),
    isNegated: (name) => last(name)?.negates === true,
    value: (name) => last(name)?.value,
    values: (name) => given.flatMap((option) => (option.name === name ? (option.value ?? []) : [])),
  };
}

/** An ambiguous abbreviation makes the program fail, so the first match serves as well as any. */
function longOption(spellings: Map<string, Spelling>, written: string): Spelling | undefined {
  const exact = spellings.get(written);
  if (exact) return exact;
  for (const [spelling, option] of spellings) if (spelling.startsWith(written)) return option;
  return undefined;
}

function spellingsOf(grammar: Grammar): Map<string, Spelling> {
  const known = compiled.get(grammar);
  if (known) return known;
  const spellings = new Map<string, Spelling>();
  for (const entry of `${grammar} help version`.trim().split(/\s+/)) {
    const takes = entry.endsWith("=") ? "value" : entry.endsWith("?") ? "attached" : "nothing";
    const aliases = (takes === "nothing" ? entry : entry.slice(0, -1)).split("|");
    const name = aliases.at(-1) ?? entry;
    for (const alias of aliases) {
      spellings.set(alias.length === 1 ? `-${alias}` : `--${alias}`, { name, takes });
      const opposite = alias.startsWith("no-") ? `--${alias.slice(3)}` : `--no-${alias}`;
      if (alias.length > 1) spellings.set(opposite, { name, takes: "nothing", negates: true });
    }
  }
  compiled.set(grammar, spellings);
  return spellings;
}
