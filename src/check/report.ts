import type { Colors } from "picocolors/types.js";
import { oneLine, plural } from "../core/text.ts";
import { hasNoCode, isAboutChange } from "../gate/rules.ts";
import { beforeAndAfter, formatTrust } from "../gate/text.ts";
import { maskSecrets } from "../secrets/redact.ts";
import type { Compliance } from "./compliance.ts";
import { codeFrame, inertInLogs, printable } from "./frame.ts";
import type { FileReport, Scan, Summary, Unlocked } from "./tally.ts";

const SEVERITY_COLORS = { error: "red", warning: "yellow", note: "cyan" } as const;

/** The scan as a person reads it: findings by file, the locks to review, then a summary. */
export function formatScan(scan: Scan, colors: Colors): string {
  const { reports, summary, unlocked = [], uncertain = [], compliance, gate } = scan;
  const ofChange = reports.flatMap(({ findings }) => findings.filter(({ rule }) => isAboutChange(rule)));
  const parts = [
    ...reports.flatMap((report) => {
      const findings = report.findings.filter(({ rule }) => !isAboutChange(rule));
      return findings.length > 0 ? formatFile({ ...report, findings }, colors) : [];
    }),
    ...(ofChange.length > 0 ? [formatFile({ file: "The whole change", text: "", findings: ofChange }, colors)] : []),
    ...(unlocked.length > 0 ? [formatUnlocked(unlocked, colors)] : []),
    ...(compliance ? [formatCompliance(compliance, colors)] : []),
    ...(gate ? [formatTrust(gate, colors)] : []),
    formatSummary(summary, colors),
    ...(uncertain.length > 0
      ? [colors.dim(`${plural(uncertain.length, "uncertain finding")} left out: see --all.`)]
      : []),
  ];
  return inertInLogs(parts.join("\n"));
}

/** The scan as `--json` prints it. */
export function scanAsJson({ reports, summary, unlocked, compliance, gate }: Scan) {
  return {
    schema: 1,
    findings: reports.flatMap(({ findings }) => findings),
    ...(unlocked && { unlocked }),
    ...(compliance && { compliance }),
    ...gate,
    summary,
  };
}

function formatCompliance(compliance: Compliance, colors: Colors): string {
  const lines = Object.entries(compliance).map(
    ([part, { ok, detail }]) => `  ${ok ? colors.green("✓") : colors.yellow("!")} ${part}: ${oneLine(detail, 400)}`,
  );
  return [colors.underline("Compliance"), ...lines, ""].join("\n");
}

function formatUnlocked(unlocked: Unlocked[], colors: Colors): string {
  const entries = unlocked.flatMap(({ id, file, line, reason, what, why, commits }) => [
    `  ${printable(file)}:${line}  ${colors.bold(id)}  "${printable(oneLine(reason))}"`,
    `    This change ${printable(what)}.`,
    `    ${colors.green("Why:")} ${printable(why)}${commits.map((commit) => ` (${commit.slice(0, 7)})`).join("")}`,
    "",
  ]);
  return [colors.underline("Unlocked, for review"), ...entries].join("\n");
}

export function formatFile({ file, text, findings }: FileReport, colors: Colors): string {
  const lines = maskSecrets(text)
    .replace(/\r?\n$/, "")
    .split(/\r\n|\r|\n/);
  const name = printable(file);
  const entries = findings.flatMap((finding) => {
    const { rule, severity, line, column, message, fix } = finding;
    const diff = beforeAndAfter(finding).map((row) => (row.startsWith("-") ? colors.red(row) : colors.green(row)));
    const code = diff.length > 0 || hasNoCode(rule) ? diff : codeFrame(lines, line, column, colors);
    const place = isAboutChange(rule) ? "" : `${name}:${line}:${column}  `;
    return [
      `  ${place}${colors[SEVERITY_COLORS[severity]](severity)}  ${colors.bold(rule)}  ${printable(message)}`,
      ...code.map((row) => `    ${row}`),
      `    ${colors.green("Fix:")} ${printable(fix)}`,
      "",
    ];
  });
  return [colors.underline(name), ...entries].join("\n");
}

function formatSummary({ files, errors, warnings, notes, baselined = 0, skipped }: Summary, colors: Colors) {
  const found = [
    errors > 0 && colors.red(plural(errors, "error")),
    warnings > 0 && colors.yellow(plural(warnings, "warning")),
    notes > 0 && colors.cyan(plural(notes, "note")),
  ].filter(Boolean);
  const left = Object.entries(skipped).flatMap(([reason, count]) => (count > 0 ? [`${count} ${reason}`] : []));
  return [
    `Checked ${plural(files, "file")}: ${found.join(", ") || colors.green("no problems")}.`,
    baselined > 0 && colors.dim(`${plural(baselined, "finding")} accepted by the baseline.`),
    left.length > 0 && colors.dim(`Skipped: ${left.join(", ")}.`),
  ]
    .filter(Boolean)
    .join("\n");
}
