import type { Project } from "../../config/project.ts";
import { messageOf } from "../../core/errors.ts";
import { pathWithTools, type Run, runUntil, shellLine } from "../../core/run.ts";
import type { Change } from "../change.ts";
import { type Survey, survey } from "./content.ts";
import { record } from "./record.ts";
import { requiredCommands } from "./required.ts";
import { outputRelay, say, shown } from "./shown.ts";
import { keyOf } from "./store.ts";

export const DEFAULT_LIMIT_SECONDS = 1800;

export interface Verified extends Pick<Run, "status" | "exitCode"> {
  command: string;
  durationMs: number;
  /** Why no evidence was stored. */
  unrecorded?: string;
}

/** For `check --run`. */
export async function runRequired({ context, contract }: Change): Promise<void> {
  const commands = requiredCommands(context.config, contract);
  if (commands.length === 0) say("--run has nothing to run: no contract and no gate.requiredCommands names a command.");
  await runAndRecord(context.project, commands);
}

/** Runs every command in the project's root, whether or not one fails. All that they print goes to stderr. */
export async function runAndRecord(
  project: Project,
  commands: string[],
  limitSeconds = DEFAULT_LIMIT_SECONDS,
): Promise<Verified[]> {
  const { root, repository } = project;
  const results: Verified[] = [];
  let content: Survey["content"] | undefined = repository && commands.length > 0 ? survey(root).content : undefined;
  for (const command of commands) {
    say(`running ${shown(command)}`);
    const at = Date.now();
    const relay = outputRelay();
    const options = { env: { PATH: pathWithTools(root) }, onOutput: relay.write };
    const { status, exitCode } = await runUntil(at + limitSeconds * 1000, shellLine(command), root, options);
    relay.end();
    if (status === "late") say(`${shown(command)} was stopped after ${limitSeconds} s.`);
    const result: Verified = { command, status, exitCode, durationMs: Date.now() - at };
    results.push(result);
    if (!content) {
      result.unrecorded = "this is not a git repository";
      continue;
    }
    const [before, after] = [content, survey(root)];
    content = after.content;
    try {
      record(project, { command: keyOf(command), at, passed: status === "passed", before, after });
    } catch (error) {
      result.unrecorded = `the state folder cannot be written (${messageOf(error)})`;
    }
  }
  return results;
}
