import { oneLine, plural } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";
import {
  type Blueprint,
  type BlueprintNode,
  hasFailed,
  hasRun,
  type NodeResult,
} from "../workflows/blueprints/blueprint.ts";
import type { Entry } from "../workflows/blueprints/library.ts";
import { costOf } from "../workflows/blueprints/report.ts";
import type { BlueprintRun } from "../workflows/blueprints/run.ts";
import { colors, print } from "./output.ts";

export interface Listed extends Pick<Entry, "name" | "source">, Pick<Blueprint, "description" | "trigger"> {
  nodes: number;
  error: string | null;
}

const shown = (text: string, limit = 300): string => oneLine(redactSecrets(text), limit);

export function printList(blueprints: Listed[]): void {
  for (const { name, source, description, nodes, error } of blueprints) {
    print(`${colors.bold(shown(name))} ${colors.dim(`(${source}, ${error ? "malformed" : plural(nodes, "node")})`)}`);
    if (error) print(`  ${colors.red("✗")} ${error}`);
    else if (description) print(`  ${shown(description)}`);
  }
}

export function printStart({ name, type }: BlueprintNode): void {
  if (type === "agent" || process.stdout.isTTY) print(colors.dim(`… ${shown(name)}`));
}

export function printResult(result: NodeResult): void {
  const { node, status, reason, command, output, durationMs, logFile } = result;
  if (status === "planned") {
    const condition = node.condition ? `if ${shown(node.condition.text)}, ` : "";
    print(`· ${shown(node.name)} ${colors.dim(`(${condition}${node.timeout} s, on_fail ${node.onFail})`)}`);
    print(`    ${node.type === "agent" ? `agent: ${shown(node.prompt)}` : `$ ${shown(command ?? "", 5000)}`}`);
    return;
  }
  const failure = node.onFail === "warn" ? colors.yellow("!") : colors.red("✗");
  const mark = hasFailed(result) ? failure : status === "passed" ? colors.green("✓") : colors.dim("-");
  const time = durationMs === undefined ? "" : `, ${(durationMs / 1000).toFixed(1)} s`;
  print(`${mark} ${shown(node.name)}: ${status.replace("-", " ")}${reason ? ` (${shown(reason)})` : ""}${time}`);
  // The margin and the broken `##[` keep a line from being read as a workflow command in CI.
  for (const line of output ? output.split(/\r\n?|\n/) : [])
    print(`  | ${line.replace(/(?!\t)\p{Cc}/gu, "").replaceAll("##[", "## [")}`);
  if (logFile && hasFailed(result)) print(`  Log: ${logFile}`);
}

export function printEnding({ name }: Blueprint, run: BlueprintRun, dryRun: boolean): void {
  const { results, warnings, abortedBy, error } = run;
  for (const warning of warnings) print(`${colors.yellow("!")} ${warning}`);
  if (error) return;
  const failures = results.filter(hasFailed).length;
  const finished = failures > 0 ? `finished, after ${plural(failures, "failure")} that it allows` : "passed";
  const ending = abortedBy ? `stopped at "${shown(abortedBy.id)}"` : finished;
  const cost = costOf(results);
  const spent = results.some((result) => result.node.type === "agent" && hasRun(result))
    ? ` Agent cost: ${cost === null ? "unknown" : `$${cost.toFixed(2)}`}.`
    : "";
  print(dryRun ? "\nNothing was run." : `\n${shown(name)} ${ending}.${spent}`);
}
