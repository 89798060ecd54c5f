import { inertInLogs } from "../check/frame.ts";
import { escaped, fenced, table } from "../check/markdown.ts";
import type { GateResult, Scan } from "../check/tally.ts";
import { plural } from "../core/text.ts";
import { categoriesOf } from "./categories.ts";
import type { GateFinding } from "./change.ts";
import type { SizeFinding } from "./size.ts";
import type { ChangeSummary } from "./summary.ts";
import { actionText, beforeAndAfter, headline, lostPoints, PARTIAL, placeOf } from "./text.ts";
import type { Trust } from "./trust.ts";
import { someOf } from "./words.ts";

/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_CHARACTERS = 60_000;
const MOST_ITEMS = 20;
const SEVERITIES = ["error", "warning", "note"];

/** The gate's result as a comment on a pull request. Its lists shrink until it fits. */
export function asReview(scan: Pick<Scan, "reports" | "uncertain">, gate: GateResult, most = MOST_ITEMS): string {
  const { change, trust } = gate;
  const all = scan.reports
    .flatMap(({ findings }) => findings)
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const ofScope = all.filter(({ rule }) => /^(SCOPE|SIZE)-/.test(rule));
  const ofTests = all.filter(({ rule }) => categoriesOf(rule).includes("validation"));
  const rest = all.filter((finding) => !ofScope.includes(finding) && !ofTests.includes(finding));
  const text = [
    `## vibelock review. ${headline(trust)}`,
    ...(change.partial ? ["", PARTIAL] : []),
    ...section("What changed", whatChanged(change, most)),
    ...section("Did it keep to its task?", [...task(change, all, most), ...listed(ofScope, most), ...split(all, most)]),
    ...section("Was it tested?", [...commands(change, ofTests), ...listed(ofTests, most)]),
    ...section("What risk remains", rest.length > 0 ? listed(rest, most) : ["", "Nothing was found."]),
    ...trustSections(trust, most),
    ...folded(scan.uncertain ?? [], most),
  ].join("\n");
  if (text.length <= MOST_CHARACTERS || most === 0) return inertInLogs(text);
  return asReview(scan, gate, Math.floor(most / 2));
}

const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ["", `### ${title}`, ...lines] : []);

const more = (total: number, most: number, flag = "--json"): string[] =>
  total > most ? ["", `And ${total - most} more: \`${flag}\` lists them all.`] : [];

function whatChanged({ base, files }: ChangeSummary, most: number): string[] {
  const sum = (side: "added" | "removed"): number => files.reduce((lines, file) => lines + file[side], 0);
  const largest = files.toSorted((a, b) => b.added + b.removed - a.added - a.removed).slice(0, most);
  const rows = files
    .filter((file) => largest.includes(file))
    .map(({ file, status, formerly, added, removed }) => [
      file,
      formerly ? `renamed from ${formerly}` : status,
      `+${added} -${removed}`,
    ]);
  return [
    "",
    `${plural(files.length, "file")} since ${base.slice(0, 7)}: ${plural(sum("added"), "line")} added, ${sum("removed")} removed.`,
    ...table(["File", "Change", "Lines"], rows),
    ...more(files.length, most),
  ];
}

function task({ contract, notes, partial }: ChangeSummary, findings: GateFinding[], most: number): string[] {
  const strays = findings.filter(({ rule }) => rule === "SCOPE-01").length;
  const noted = notes.slice(0, most).flatMap((note) => ["", `**Review notes:** ${escaped(note)}`]);
  if (!contract) return ["", "There is no contract to hold it to. `vibelock plan` records one.", ...noted];
  const kept = partial ? "Only a part of the change was judged." : "No file was reported outside the contract.";
  return [
    "",
    `**Task:** ${escaped(contract.task)} (${contract.risk} risk)`,
    "",
    `**Allowed:** ${escaped(someOf([...new Set([...contract.allow, ...contract.intended])], 10))}`,
    ...noted,
    "",
    strays > 0 ? `No: ${plural(strays, "finding")} outside the contract.` : kept,
  ];
}

function commands({ requiredCommands }: ChangeSummary, findings: GateFinding[]): string[] {
  if (requiredCommands.length === 0) return ["", "No command is required, so no test run was checked."];
  const required = `**Required:** ${escaped(someOf(requiredCommands, 10, "; "))}`;
  return ["", required, ...(findings.length === 0 ? ["", "Nothing was reported against its tests."] : [])];
}

function listed(findings: GateFinding[], most: number, flag?: string): string[] {
  const entries = findings.slice(0, most).flatMap((finding) => {
    const { severity, rule, message } = finding;
    const code = beforeAndAfter(finding);
    return [
      "",
      `- **${severity}** ${escaped(rule)}, ${escaped(placeOf(finding), 200)}: ${escaped(message, 500)}`,
      ...(code.length > 0 ? fenced("diff", code).map((line) => line && `  ${line}`) : []),
    ];
  });
  return [...entries, ...more(findings.length, most, flag)];
}

function folded(uncertain: GateFinding[], most: number): string[] {
  if (uncertain.length === 0) return [];
  const summary = `${plural(uncertain.length, "uncertain finding")}, not in the score`;
  return ["", `<details><summary>${summary}</summary>`, ...listed(uncertain, most, "--all"), "", "</details>"];
}

function split(findings: GateFinding[], most: number): string[] {
  const parts = findings.find((finding): finding is SizeFinding => "split" in finding)?.split ?? [];
  if (parts.length < 2) return [];
  const rows = parts.slice(0, most).map(({ name, files }) => [name, someOf(files, 6)]);
  return [...table(["Proposed split", "Files"], rows), ...more(parts.length, most)];
}

export function trustSections({ categories, nextActions }: Trust, most = MOST_ITEMS): string[] {
  const rows = Object.entries(categories).map(([name, one]) => [name, `${one.score}/${one.weight}`, lostPoints(one)]);
  const actions = nextActions.slice(0, most).map((action, at) => `${at + 1}. ${escaped(actionText(action))}`);
  return [
    ...section("Score", table(["Category", "Points", "Lost to"], rows)),
    ...section("Next actions", actions.length > 0 ? ["", ...actions, ...more(nextActions.length, most)] : []),
  ];
}
