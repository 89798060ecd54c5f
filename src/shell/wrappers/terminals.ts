import { entryFor } from "../invocation.ts";
import { type Grammar, parseLeadingOptions } from "../options.ts";
import { unescaped } from "../printing.ts";
import { splitWords } from "../value.ts";
import { joinedLaunches, type Launch, type Wrapper } from "./launch.ts";

const STARTS: Grammar = "c|chdir= e= F= l= n= p= s= t= x= y=";
const POPUP: Grammar = "b= c= d|chdir= e= h= s= S= t= T= w= x= y=";
/** The commands of tmux that take a shell command, by name and by alias. */
const TMUX_RUNS: Record<string, Grammar> = {
  "new-session": STARTS,
  new: STARTS,
  "new-window": STARTS,
  neww: STARTS,
  "split-window": STARTS,
  splitw: STARTS,
  "respawn-pane": STARTS,
  "respawn-window": STARTS,
  "run-shell": "c|chdir= d= t=",
  run: "c|chdir= d= t=",
  "display-popup": POPUP,
  popup: POPUP,
};

const onTerminal = (launches: Launch[]): Launch[] => launches.map((launch) => ({ ...launch, makesTerminal: true }));

export const tmux: Wrapper = ({ args }) => {
  const options = parseLeadingOptions(args, "c= f= L= S= T=");
  const commands: string[][] = [[]];
  for (const word of options.operands) {
    if (word === ";") commands.push([]);
    else commands.at(-1)?.push(word);
  }
  return onTerminal([...options.values("c").map((script) => ({ script })), ...commands.flatMap(tmuxCommand)]);
};

function tmuxCommand([name = "", ...args]: string[]): Launch[] {
  if (name === "send-keys" || name === "send") {
    const keys = parseLeadingOptions(args, "c= N= t=").operands;
    return [
      { script: keys.map((key) => (/^(Enter|C-[mjc])$/.test(key) ? "\n" : key.replace(/^Space$/, " "))).join("") },
    ];
  }
  const grammar = entryFor(TMUX_RUNS, name);
  if (grammar === undefined) return [];
  const options = parseLeadingOptions(args, grammar);
  return joinedLaunches(options.operands).map((launch) => ({ ...launch, cwd: options.value("chdir") }));
}

export const screen: Wrapper = ({ args }) => {
  const options = parseLeadingOptions(args, "c= e= h= p= s= S= t= T= X");
  const [command, text = ""] = options.operands;
  if (!options.has("X")) return onTerminal([{ argv: options.operands }]);
  return command === "stuff" ? onTerminal([{ script: unescaped(text).replace(/\r|\^M/g, "\n") }]) : [];
};

/** The `spawn` commands of a Tcl script that the command line holds. */
export const expect: Wrapper = ({ args, stdin }, contentOf) => {
  const options = parseLeadingOptions(args, "c= D= f|b|file=");
  const file = options.value("file") ?? options.operands[0];
  const code = [...options.values("c"), file === undefined ? stdin.text : (contentOf(file) ?? "")].join("\n");
  const spawns = code.matchAll(/(?:^|[;{])[ \t]*spawn[ \t]+(?:-\w+[ \t]+)*([^;\n]*)/gm);
  return onTerminal([...spawns].map(([, words = ""]) => ({ argv: splitWords(words.replace(/[{}]/g, "'")) })));
};

export const socat: Wrapper = ({ args }) =>
  onTerminal(
    args
      .flatMap((address) => /^(?:exec|system):["']?([^,"']*)/i.exec(address)?.[1] ?? [])
      .map((script) => ({ script })),
  );
