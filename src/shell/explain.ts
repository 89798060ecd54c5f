import type { Objection } from "../core/finding.ts";
import { readCommand, type ShellContext } from "./reader/read.ts";
import { shown } from "./value.ts";

/** What `vibelock explain --json` prints for a command. */
export interface Explanation {
  schema: 1;
  command: string;
  verdict: Objection["decision"] | "pass";
  objections: Objection[];
  /** The programs that it would start, in order. `…` stands for what only running it would reveal. */
  reading: { argv: string[]; cwd: string }[];
}

const STRICTEST_FIRST = ["deny", "ask", "warn"] as const;

export async function explanationOf(
  command: string,
  objections: Objection[],
  context: ShellContext,
): Promise<Explanation> {
  const { invocations } = await readCommand(command, context);
  return {
    schema: 1,
    command,
    verdict: STRICTEST_FIRST.find((verdict) => objections.some(({ decision }) => decision === verdict)) ?? "pass",
    objections: objections.map(({ logged, ...told }) => told),
    reading: invocations.map(({ file, args, cwd }) => ({ argv: [file, ...args].map(shown), cwd: shown(cwd) })),
  };
}
