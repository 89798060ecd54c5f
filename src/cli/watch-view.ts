import { printable } from "../check/frame.ts";
import type { Finding } from "../core/finding.ts";
import { oneLine, plural } from "../core/text.ts";
import type { Report, Standing } from "../daemon/reports.ts";
import { colors, print } from "./output.ts";

const MOST_SHOWN = 50;

const placeOf = ({ file, line, column }: Finding): string => `${printable(oneLine(file, 500))}:${line}:${column}`;
const problemOf = (message: string): string => `${colors.yellow("!")} ${oneLine(message, 1000)}`;

function formatFinding(finding: Finding): string {
  const { severity, rule, message, fix } = finding;
  const level = (severity === "error" ? colors.red : colors.yellow)(severity);
  const heading = `${placeOf(finding)}  ${level}  ${colors.bold(rule)}  ${oneLine(message, 1000)}`;
  return `${heading}\n    ${colors.green("Fix:")} ${oneLine(fix, 1000)}`;
}

function formatReport(report: Report): string {
  switch (report.event) {
    case "started":
      return `Watching ${oneLine(report.root, 500)}. Press Ctrl+C to stop.`;
    case "ready":
      return "Ready.";
    case "finding":
      return formatFinding(report);
    case "resolved":
      return `${placeOf(report)}  ${colors.green("resolved")}  ${report.rule}`;
    case "problem":
      return problemOf(report.message);
    case "stopped":
      return `Stopped: ${oneLine(report.reason, 500)}.`;
  }
}

export function printReport(report: Report): void {
  print(`${colors.dim(new Date().toTimeString().slice(0, 8))} ${formatReport(report)}`);
}

export function printStanding({ findings, problems, checking, checkedAt }: Standing): void {
  for (const problem of problems) print(problemOf(problem));
  const errors = findings.filter(({ severity }) => severity === "error");
  const warnings = findings.filter(({ severity }) => severity !== "error");
  for (const finding of [...errors, ...warnings].slice(0, MOST_SHOWN)) print(`  ${formatFinding(finding)}`);
  if (findings.length > MOST_SHOWN) print(`  … and ${findings.length - MOST_SHOWN} more, which --json lists.`);
  if (findings.length > 0) print(`Open: ${plural(errors.length, "error")}, ${plural(warnings.length, "warning")}.`);
  else if (checkedAt) print(colors.green("No new findings."));
  if (checking) print("A check is still under way.");
}
