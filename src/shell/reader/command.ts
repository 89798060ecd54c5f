import type { Assignment, Command, SyntaxNode } from "unbash";
import { readInvocation } from "./invoke.ts";
import type { Shell } from "./reading.ts";
import { withRedirections } from "./redirections.ts";
import { variable, withExport, withRestored, withVariable } from "./state.ts";
import { expandValue, expandWord, readSubstitutions } from "./words.ts";

/** Expands a simple command in the shell's own order: arguments, redirections, then assignments. */
export function readSimpleCommand(command: Command, shell: Shell): string {
  const words = command.name ? [command.name, ...command.args] : [];
  // `local` and `export` are handed names alone. The values, which may be arrays, are assigned after them.
  const argv = words.flatMap((word) => (word.type === "Word" ? expandWord(word, shell) : [word.name]));
  const assignments = command.prefix.filter((item) => item.type === "Assignment");
  const source = words.map((word) => word.text).join(" ");
  shell.reading.sources.add(source);

  return withRedirections(command.redirects, shell, () => {
    const before = shell.state;
    for (const assignment of assignments) assign(assignment, shell);
    if (argv.length === 0) {
      // A lone redirection still opens its file, which rules about writing need to see.
      return command.redirects.length > 0 ? readInvocation([":"], source, shell) : "";
    }
    const temporary = assignments.map(({ name }) => name);
    shell.state = temporary.reduce(withExport, shell.state);
    const [name = "", ...args] = argv;
    const body = shell.state.functions.get(name);
    const isCall = body !== undefined && !shell.calls.some((call) => call.name === name);
    const output = isCall ? callFunction(name, body, args, shell) : readInvocation(argv, source, shell);
    if (temporary.length > 0)
      shell.state = { ...withRestored(shell.state, before, temporary), exported: before.exported };
    for (const word of words) if (word.type === "Assignment") assign(word, shell);
    return output;
  });
}

function assign({ name, value, append, index }: Assignment, shell: Shell): void {
  shell.reading.spend(shell.state.variables.size * 4);
  let values: readonly string[] | undefined;
  if (value.type === "ArrayValue") {
    const elements = value.elements.flatMap((element) => expandWord(element, shell));
    values = append ? [...(shell.state.variables.get(name) ?? []), ...elements] : elements;
  } else {
    values = [(append ? variable(shell.state, name) : "") + expandValue(value, shell)];
  }
  if (index) readSubstitutions(index, shell);
  shell.reading.spend(values.length);
  shell.state = withVariable(shell.state, name, index ? undefined : values);
}

function callFunction(name: string, body: SyntaxNode, args: string[], shell: Shell): string {
  const before = shell.state;
  const locals = new Set(["@"]);
  shell.reading.spend(before.variables.size * 4);
  shell.state = withVariable(before, "@", args);
  shell.calls.push({ name, locals });
  const output = shell.reading.walk(body, shell);
  shell.calls.pop();
  shell.state = { ...withRestored(shell.state, before, locals), hasLeft: before.hasLeft };
  return output;
}
