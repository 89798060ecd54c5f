import { type Command, InvalidArgumentError } from "commander";
import { loadConfig } from "../config/load.ts";
import { storedContract } from "../contract/store.ts";
import { UserError } from "../core/errors.ts";
import { oneLine } from "../core/text.ts";
import { requiredCommands } from "../gate/evidence/required.ts";
import { DEFAULT_LIMIT_SECONDS, runAndRecord, type Verified } from "../gate/evidence/run.ts";
import { say, shown } from "../gate/evidence/shown.ts";
import { standingOf } from "../gate/evidence/standing.ts";
import { projectCommands } from "../init/commands.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { gateProjectOf, type ProjectOptions, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

interface Options extends ProjectOptions {
  json?: boolean;
  timeout: number;
}

const STATUS_NAMES = { passed: "passed", failed: "failed", missing: "not-found", late: "timed-out" };

export function registerVerify(program: Command): void {
  withProjectOption(program.command("verify"))
    .description("run the required commands, and record the result as evidence for the merge gate")
    .argument("[commands...]", "each in quotes, to run instead of the required ones")
    .option("--timeout <seconds>", "the time limit for each command", parseSeconds, DEFAULT_LIMIT_SECONDS)
    .option("--json", "print the result as JSON")
    .action(verify);
}

async function verify(given: string[], options: Options): Promise<void> {
  const project = gateProjectOf(options);
  const { config, problems } = await loadConfig(project);
  if (problems.length > 0) throw new UserError(problems.join("\n"));
  if (given.some((command) => command.trim() === "")) throw new UserError("A command is empty.");
  const required = requiredCommands(config, storedContract(project));
  const usual = required.length > 0 ? required : [projectCommands(project.root, config).test ?? []].flat();
  // Without its quotes, `npm test` arrives as two commands.
  const commands = given.length === 0 ? usual : usual.includes(given.join(" ")) ? [given.join(" ")] : given;
  if (commands.length === 0)
    throw new UserError(
      'Nothing is required, and no test command was found. Name one, as in vibelock verify "make test", or set gate.requiredCommands in vibelock.yaml.',
    );

  const results = await runAndRecord(project, commands, options.timeout);
  const passed = results.every(({ status }) => status === "passed");
  if (!passed) process.exitCode = 1;
  const unrecorded = results.find((result) => result.unrecorded)?.unrecorded;
  if (unrecorded) {
    const wayOut = project.repository
      ? " An agent's hooks store it instead. Without them, add --run to the check."
      : "";
    say(`no evidence was stored: ${oneLine(unrecorded, 300)}.${wayOut}`);
  }
  for (const { command, state, since } of standingOf(project, commands)) {
    if (state === "stale")
      say(`${oneLine(since[0] ?? "")} changed while the commands ran, so ${shown(command)} has to run again.`);
  }
  if (options.json) printJson({ schema: 1, passed, commands: results.map(asJson) });
  else for (const result of results) print(lineFor(result));
}

function asJson({ command, status, exitCode, durationMs, unrecorded }: Verified): object {
  const result = { status: STATUS_NAMES[status], exitCode: exitCode ?? null, durationMs, recorded: !unrecorded };
  return { command: redactSecrets(command), ...result };
}

function lineFor({ command, status, exitCode, durationMs }: Verified): string {
  const mark = status === "passed" ? colors.green("✓") : colors.red("✗");
  const ending = STATUS_NAMES[status].replace("-", " ") + (exitCode ? ` (exit code ${exitCode})` : "");
  return `${mark} ${shown(command)}: ${ending}, ${(durationMs / 1000).toFixed(1)} s`;
}

function parseSeconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Expected a number of seconds above 0.");
  return Number(text);
}
