import type { ParsedScript, Pipeline, SyntaxNode } from "unbash";
import { readAndOr, readBranches, readFor, readIf, readWhile } from "./branches.ts";
import { readSimpleCommand } from "./command.ts";
import { readInSubshell } from "./process.ts";
import type { Shell } from "./reading.ts";
import { withRedirections } from "./redirections.ts";
import { readSubstitutions } from "./words.ts";

/** Follows the shell's control flow through `node`, and returns what it would print. */
export function walk(node: SyntaxNode, shell: Shell): string {
  const read = (child: SyntaxNode): string => shell.reading.walk(child, shell);
  if (node.type === "Script") shell.reading.syntaxError ??= (node as ParsedScript).errors?.[0]?.message;
  switch (node.type) {
    case "Script":
    case "CompoundList":
      return node.commands
        .map(({ command, background }) => (background ? readInSubshell(command, shell) : read(command)))
        .join("");
    case "Command":
      return readSimpleCommand(node, shell);
    case "AndOr":
      return readAndOr(node, shell);
    case "Pipeline":
      return readPipeline(node, shell);
    case "BraceGroup":
      return read(node.body);
    case "Subshell":
    case "Coproc":
      return readInSubshell(node.body, shell);
    case "Redirected":
      return withRedirections(node.redirects, shell, () => read(node.command));
    case "Function":
      shell.reading.spend(shell.state.functions.size);
      shell.state = { ...shell.state, functions: new Map(shell.state.functions).set(node.name.value, node.body) };
      return "";
    case "If":
      return readIf(node, shell);
    case "Case":
      for (const word of [node.word, ...node.items.flatMap((item) => item.pattern)]) readSubstitutions(word, shell);
      return readBranches(
        shell,
        node.items.map((item) => item.body),
      );
    case "For":
    case "Select":
      return readFor(node, shell);
    case "While":
      return readWhile(node, shell);
    case "ArithmeticFor":
      for (const part of [node.initialize, node.test, node.update]) if (part) readSubstitutions(part, shell);
      return readBranches(shell, [node.body]);
    default:
      readSubstitutions(node, shell);
      return "";
  }
}

function readPipeline({ commands }: Pipeline, shell: Shell): string {
  // `time cd ..` and `! cd ..` are pipelines of one command, which runs in this very shell.
  if (commands.length === 1 && commands[0]) return shell.reading.walk(commands[0], shell);
  let stdin = shell.stdin;
  for (const command of commands) {
    stdin = shell.reading.piped(() => readInSubshell(command, { ...shell, stdin }));
  }
  return stdin.text;
}
