import { readCommand, type ShellContext } from "../reader/read.ts";
import { isLiteral } from "../value.ts";
import { vibelockCommand } from "./commands.ts";

interface Unlock {
  /** Its operands, each an ID or `file:line`, without options and without what only running it would reveal. */
  args: string[];
  /** The folder in which it would run. */
  cwd: string;
}

/** Each `vibelock unlock` that a command line would run. */
export async function unlocksIn(command: string, context: ShellContext): Promise<Unlock[]> {
  const { invocations } = await readCommand(command, context);
  return invocations.flatMap((invocation) => {
    const args = vibelockCommand(invocation, "unlock")?.operands.filter(isLiteral);
    return args ? [{ args, cwd: isLiteral(invocation.cwd) ? invocation.cwd : context.cwd }] : [];
  });
}
