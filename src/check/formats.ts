import manifest from "../../package.json" with { type: "json" };
import { plural } from "../core/text.ts";
import type { GateFinding } from "../gate/change.ts";
import { trustSections } from "../gate/review.ts";
import { beforeAndAfter, headline } from "../gate/text.ts";
import { table } from "./markdown.ts";
import type { Scan } from "./tally.ts";

// The scan for other programs. Paths and messages come from users' files, so each format escapes them.

const findingsOf = ({ reports }: Scan): GateFinding[] => reports.flatMap(({ findings }) => findings);

const wordsOf = (finding: GateFinding): string =>
  [`${finding.message} ${finding.fix}`, ...beforeAndAfter(finding)].join("\n");

/** SARIF 2.1.0, as GitHub code scanning takes it. */
export function asSarif(scan: Scan, titles: Map<string, string>): object {
  const findings = findingsOf(scan);
  const ids = [...new Set(findings.map(({ rule }) => rule))].sort();
  const rules = ids.map((id) => ({ id, shortDescription: { text: titles.get(id) ?? id } }));
  const worded = findings.map((finding) => ({ ...finding, text: wordsOf(finding) }));
  const results = worded.map(({ rule, severity, file, line, column, text }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: severity,
    // Brackets would start a link, and braces a placeholder.
    message: { text: text.replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") },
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
  const run = { tool: { driver }, columnKind: "utf16CodeUnits", results };
  return { $schema, version: "2.1.0", runs: [scan.gate ? { ...run, properties: { trust: scan.gate.trust } } : run] };
}

/** Workflow commands, which GitHub Actions shows on the changed lines. */
export function asGithubCommands(scan: Scan): string {
  const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const command = (level: string, properties: Record<string, string | number>, text: string): string => {
    const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
    return `::${level} ${pairs.join(",")}::${escaped(text, /[%\r\n]/g)}`;
  };
  return [
    ...findingsOf(scan).map((finding) => {
      const { rule, severity, file, line, column } = finding;
      return command(
        severity === "note" ? "notice" : severity,
        { file, line, col: column, title: rule },
        wordsOf(finding),
      );
    }),
    ...(scan.unlocked ?? []).map(({ file, line, reason, why }) =>
      command("notice", { file, line, title: "Unlocked" }, `"${reason}": ${why}`),
    ),
    totals(scan),
  ].join("\n");
}

export function asMarkdown(scan: Scan): string {
  return [
    "## vibelock check",
    "",
    totals(scan),
    ...table(
      ["Severity", "Rule", "Place", "Finding", "Fix"],
      findingsOf(scan).map(({ severity, rule, file, line, message, fix, before, after }) => [
        severity,
        rule,
        `${file}:${line}`,
        [message, before && `Before: ${before}`, after && `After: ${after}`].filter(Boolean).join(" "),
        fix,
      ]),
    ),
    ...table(
      ["Unlocked", "Reason", "Why"],
      (scan.unlocked ?? []).map(({ file, line, reason, why }) => [`${file}:${line}`, reason, why]),
    ),
    ...(scan.gate ? trustSections(scan.gate.trust) : []),
  ].join("\n");
}

function totals({ summary: { files, errors, warnings }, gate }: Scan): string {
  const counts = `Checked ${plural(files, "file")}: ${plural(errors, "error")}, ${plural(warnings, "warning")}.`;
  return gate ? `${counts} ${headline(gate.trust)}.` : counts;
}
