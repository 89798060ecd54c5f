import manifest from "../../package.json" with { type: "json" };
import type { Finding } from "../core/finding.ts";
import { oneLine, plural } from "../core/text.ts";
import type { Scan } from "./tally.ts";

// The scan for other programs. Paths and messages come from users' files, so each format escapes them.

const findingsOf = ({ reports }: Scan): Finding[] => reports.flatMap(({ findings }) => findings);

/** SARIF 2.1.0, as GitHub code scanning takes it. */
export function asSarif(scan: Scan, titles: Map<string, string>): object {
  const findings = findingsOf(scan);
  const ids = [...new Set(findings.map(({ rule }) => rule))].sort();
  const rules = ids.map((id) => ({ id, shortDescription: { text: titles.get(id) ?? id } }));
  const results = findings.map(({ rule, severity, file, line, column, message, fix }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: severity,
    // Brackets would start a link, and braces a placeholder.
    message: { text: `${message} ${fix}`.replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" },
          region: { startLine: line, startColumn: column },
        },
      },
    ],
  }));
  const driver = { name: manifest.name, version: manifest.version, rules };
  const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return { $schema, version: "2.1.0", runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results }] };
}

/** Workflow commands, which GitHub Actions shows on the changed lines. */
export function asGithubCommands(scan: Scan): string {
  const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const command = (level: string, properties: Record<string, string | number>, text: string): string => {
    const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
    return `::${level} ${pairs.join(",")}::${escaped(text, /[%\r\n]/g)}`;
  };
  return [
    ...findingsOf(scan).map(({ rule, severity, file, line, column, message, fix }) =>
      command(severity === "note" ? "notice" : severity, { file, line, col: column, title: rule }, `${message} ${fix}`),
    ),
    ...(scan.unlocked ?? []).map(({ file, line, reason, why }) =>
      command("notice", { file, line, title: "Unlocked" }, `"${reason}": ${why}`),
    ),
    totals(scan),
  ].join("\n");
}

export function asMarkdown(scan: Scan): string {
  // Entities, since a backslash does not keep GitHub from linking an address or mentioning a person.
  const cell = (text: string): string =>
    oneLine(text, 1000).replace(/[\\`*_[\]<>|&~#@$!]|:(?=\/)|(?<=www)\./g, (mark) => `&#${mark.charCodeAt(0)};`);
  const table = (heading: string[], rows: string[][]): string[] =>
    rows.length === 0
      ? []
      : [
          "",
          ...[heading, heading.map(() => "---"), ...rows.map((row) => row.map(cell))].map(
            (row) => `| ${row.join(" | ")} |`,
          ),
        ];
  return [
    "## vibelock check",
    "",
    totals(scan),
    ...table(
      ["Severity", "Rule", "Place", "Finding", "Fix"],
      findingsOf(scan).map(({ severity, rule, file, line, message, fix }) => [
        severity,
        rule,
        `${file}:${line}`,
        message,
        fix,
      ]),
    ),
    ...table(
      ["Unlocked", "Reason", "Why"],
      (scan.unlocked ?? []).map(({ file, line, reason, why }) => [`${file}:${line}`, reason, why]),
    ),
  ].join("\n");
}

function totals({ summary: { files, errors, warnings } }: Scan): string {
  return `Checked ${plural(files, "file")}: ${plural(errors, "error")}, ${plural(warnings, "warning")}.`;
}
