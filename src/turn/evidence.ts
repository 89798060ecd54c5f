import { type Command, parse, type SyntaxNode } from "unbash";
import type { Invocation } from "../shell/invocation.ts";
import { quoteWords } from "../shell/quote.ts";
import { readCommand, type ShellContext } from "../shell/reader/read.ts";
import { isCheck } from "./checks.ts";

const SHELLS = ["sh", "bash", "zsh", "dash"];
/** Their exit code says nothing sure about what they start. */
const OPAQUE = ["eval", "tmux", "screen", "setsid", "watch", "find", "xargs", "script", "trap"];

/** `shown` if exit code 0 means that a test or a build passed, and `masked` if one runs but the code may not be its own. */
export async function checkIn(script: string, context: ShellContext): Promise<"shown" | "masked" | undefined> {
  if (await provesCheck(script, context)) return "shown";
  return (await readCommand(script, context)).invocations.some(isCheck) ? "masked" : undefined;
}

async function provesCheck(script: string, context: ShellContext): Promise<boolean> {
  const declared = Object.values(context.config.commands);
  const isDeclared = (line: string): boolean => declared.some((own) => `${line} `.startsWith(`${own} `));
  if (declared.includes(script.trim())) return true;
  return (await shownBy(script, context)).some(
    ({ line, inline, invocations }) =>
      isDeclared(line) || (inline && declared.includes(inline)) || invocations.some(isCheck),
  );
}

/** A simple command. Its invocations are read out of context, so their folder and environment mean nothing. */
interface Shown {
  line: string;
  /** The script that it hands to a shell. */
  inline?: string;
  /** Each wrapper comes before what it runs. */
  invocations: Invocation[];
}

/** What must have succeeded if `script` exits with 0. */
export async function shownBy(script: string, context: ShellContext): Promise<Shown[]> {
  const shown: Shown[] = [];
  for (const command of decisive(parse(script), { errexit: false, pipefail: false })) {
    const own: Shown = { line: quoteWords(wordsOf(command)), invocations: [] };
    shown.push(own);
    for (const invocation of (await readCommand(own.line, context)).invocations) {
      const { program, args } = invocation;
      const inline = SHELLS.includes(program) ? args.findIndex((arg) => /^-[a-z]*c$/.test(arg)) : -1;
      if (inline >= 0) {
        own.inline = (args[inline + 1] ?? "").trim();
        shown.push(...(await shownBy(own.inline, context)));
      }
      if (inline >= 0 || OPAQUE.includes(program)) break;
      own.invocations.push(invocation);
    }
  }
  return shown;
}

function wordsOf({ name, args }: Command): string[] {
  return name
    ? [name.value, ...args.map((arg) => ("value" in arg && typeof arg.value === "string" ? arg.value : ""))]
    : [];
}

interface Options {
  errexit: boolean;
  pipefail: boolean;
}

/** The commands that must have succeeded if `node` did. */
function decisive(node: SyntaxNode, options: Options): Command[] {
  switch (node.type) {
    case "Script":
    case "CompoundList":
      return node.commands.flatMap(({ command, background }, at) => {
        const found = background ? [] : decisive(command, options);
        // `set -e` lets a list such as `a && b` fail unnoticed.
        const endsScript = options.errexit && command.type !== "AndOr";
        return at === node.commands.length - 1 || endsScript || isFailingExit(command) ? found : [];
      });
    case "AndOr": {
      const commands = isFailingExit(node) ? node.commands.slice(0, -1) : node.commands;
      const lastOr = node.operators.slice(0, commands.length - 1).lastIndexOf("||");
      return commands.slice(lastOr < 0 ? 0 : lastOr + 2).flatMap((command) => decisive(command, options));
    }
    case "Pipeline":
      if (node.prefixes.some(({ type }) => type === "Negation")) return [];
      return node.commands.slice(options.pipefail ? 0 : -1).flatMap((command) => decisive(command, options));
    case "Subshell":
    case "BraceGroup":
      return decisive(node.body, { ...options, errexit: false });
    case "Redirected":
      return decisive(node.command, options);
    case "Command":
      if (node.name?.value === "set") applySet(wordsOf(node).join(" "), options);
      return [node];
    default:
      return [];
  }
}

/** Whether it ends in `|| exit 1`. */
function isFailingExit(node: SyntaxNode): boolean {
  const last = node.type === "AndOr" && node.operators.at(-1) === "||" ? node.commands.at(-1) : undefined;
  return last?.type === "Command" && /^exit(?: [1-9]\d?)?$/.test(wordsOf(last).join(" "));
}

function applySet(line: string, options: Options): void {
  const errexit = / ([-+])(?:[a-z]*e|o errexit)/.exec(line)?.[1];
  const pipefail = / ([-+])[a-z]*o pipefail/.exec(line)?.[1];
  if (errexit) options.errexit = errexit === "-";
  if (pipefail) options.pipefail = pipefail === "-";
}
