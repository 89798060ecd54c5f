import { type Command, InvalidArgumentError, Option } from "commander";
import { UserError } from "../core/errors.ts";
import { oneLine, plural } from "../core/text.ts";
import { collectAllCounts, collectCounts } from "../metrics/collect.ts";
import { familiesOf } from "../metrics/families.ts";
import { parseGateway } from "../metrics/gateway.ts";
import { instanceName } from "../metrics/instance.ts";
import { pushMetrics } from "../metrics/push.ts";
import { metricsText, writeMetricsFile } from "../metrics/text.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { print, printJson } from "./output.ts";

const LONGEST_TIMEOUT_SECONDS = 300;

interface Options extends ProjectOptions {
  global?: boolean;
  file?: string;
  push?: string;
  instance?: string;
  timeout: number;
  json?: boolean;
}

export function registerMetrics(program: Command): void {
  withProjectOption(program.command("metrics"))
    .description("print the hooks' counters for Prometheus")
    .addOption(new Option("--global", "every project on this machine").conflicts("project"))
    .option("--file <path>", "write them there, for node_exporter's textfile collector")
    .option("--push <url>", "send them to a Pushgateway")
    .option("--instance <name>", "this machine's name at the Pushgateway")
    .option("--timeout <seconds>", "how long to wait for the Pushgateway", parseSeconds, 10)
    .option("--json", "print the result as JSON")
    .action(metrics);
}

function parseSeconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= LONGEST_TIMEOUT_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Give a number of seconds above 0, up to ${LONGEST_TIMEOUT_SECONDS}.`);
}

async function metrics(options: Options): Promise<void> {
  const { file, push, json } = options;
  if (options.instance !== undefined && push === undefined) throw new UserError("--instance needs --push.");
  if (options.instance?.trim() === "") throw new UserError("--instance needs a name.");
  const target =
    push === undefined ? undefined : { gateway: parseGateway(push), instance: options.instance ?? instanceName() };

  const { projects, problems } = options.global
    ? await collectAllCounts()
    : { projects: [await collectCounts(projectOf(options).stateDir)], problems: [] };
  for (const problem of problems) process.stderr.write(`vibelock: ${problem}\n`);
  if (problems.length > 0) process.exitCode = 2;
  const families = familiesOf(projects);

  if (file !== undefined) {
    writeMetricsFile(file, metricsText(families));
    if (!file.endsWith(".prom")) process.stderr.write("vibelock: the textfile collector reads only *.prom files.\n");
    if (!json) print(`Wrote ${oneLine(file)}.`);
  }
  if (target) await pushMetrics(target.gateway, projects, { ...target, timeoutSeconds: options.timeout });
  const pushed = target && { to: target.gateway.url.origin, instance: target.instance };

  if (json) printJson({ schema: 1, metrics: families, file: file ?? null, pushed: pushed ?? null });
  else if (pushed)
    print(`Pushed ${plural(projects.length, "project")} to ${pushed.to} as ${oneLine(pushed.instance)}.`);
  else if (file === undefined) process.stdout.write(metricsText(families));
}
