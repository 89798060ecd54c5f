import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import { oneLine, plural } from "../core/text.ts";
import { localDate } from "../events/days.ts";
import { Follower } from "../events/follow.ts";
import type { LoggedObjection } from "../events/log.ts";
import { type Refusal, recentRefusals } from "../events/refusals.ts";
import { logScopeOf, withLogOptions } from "./log-options.ts";
import { type ScopeOptions, wholeNumberOf } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

const POLL_MS = 250;

interface LogOptions extends ScopeOptions {
  count: number;
  follow?: boolean;
}

export function registerLog(program: Command): void {
  withLogOptions(program.command("log"))
    .description("list recent refusals, with their reasons")
    .option("-n, --count <number>", "how many to list", wholeNumberOf("refusals"), 20)
    .option("-f, --follow", "go on listing them as they happen")
    .action((options: LogOptions) => (options.follow ? follow(options) : list(options)));
}

async function list(options: LogOptions): Promise<void> {
  const recent = await recentRefusals(logScopeOf(options), options.count, { agents: options.agent });
  if (options.json) return printJson({ schema: 1, ...recent });
  for (const refusal of recent.refusals) printRefusal(refusal, options);
  if (recent.refusals.length === 0) print("No refusals are logged.");
  if (recent.unreadable_lines > 0) print(`\n${plural(recent.unreadable_lines, "line")} of the log could not be read.`);
}

async function follow(options: LogOptions): Promise<void> {
  const scope = logScopeOf(options);
  // It starts first, so that nothing falls between the list and what follows.
  const follower = new Follower(scope, options.agent);
  const { refusals } = await recentRefusals(scope, options.count, { agents: options.agent });
  const show = (refusal: Refusal): void =>
    options.json ? print(JSON.stringify({ schema: 1, ...refusal })) : printRefusal(refusal, options);
  const listed = new Set(refusals.map((refusal) => JSON.stringify(refusal)));
  for (const refusal of refusals) show(refusal);
  if (refusals.length === 0) process.stderr.write("Waiting for refusals. Ctrl-C stops.\n");
  // A reader such as `head` may leave.
  let isRead = true;
  process.stdout.once("error", () => {
    isRead = false;
  });
  while (isRead) {
    for (const refusal of follower.poll()) if (!listed.has(JSON.stringify(refusal))) show(refusal);
    listed.clear();
    await sleep(POLL_MS);
  }
}

function printRefusal(refusal: Refusal, { global }: LogOptions): void {
  const { decision, project, host, hook, rules, path, objections, resent } = refusal;
  const time = new Date(refusal.time);
  const when = colors.dim(`${localDate(time)} ${time.toTimeString().slice(0, 8)}`);
  const where = [...(global ? [project] : []), host, hook, ...(resent ? ["(sent again)"] : [])];
  const verdict = decision === "deny" ? colors.red("deny") : colors.yellow("ask ");
  print([when, verdict, ...where.map((part) => oneLine(part))].join("  "));
  const stopping = objections.filter((one) => one.decision !== "warn");
  for (const line of new Set(stopping.map(reasonLine))) print(line);
  if (stopping.length === 0) print(`  ${oneLine(`${rules.join(", ")} ${path ?? ""}`)}: no reason was logged.`);
}

function reasonLine({ rule, file, line, reason }: LoggedObjection): string {
  const place = file ? ` ${oneLine(`${file}${line ? `:${line}` : ""}`)}` : "";
  return `  ${colors.bold(oneLine(rule))}${place}: ${oneLine(reason, 400)}`;
}
