import fs from "node:fs";
import path from "node:path";
import { runCheck } from "../../src/check/run.ts";
import type { Finding } from "../../src/core/finding.ts";
import { Sandbox } from "../sandbox.ts";
import { unpacked } from "./archives.ts";
import { FIRST, HELD_OUT, THIRD, UNSEEN } from "./projects.ts";

// Scans the real projects, and sets what each rule finds today against the labels in `labels/`.

interface Label extends Pick<Finding, "rule" | "file" | "line"> {
  project: string;
  /** The code is what the message says, and the fix can be applied to it. */
  true: boolean;
  /** True, but the context shows that the maintainers meant it. */
  deliberate: boolean;
}

const LABELS = path.join(import.meta.dirname, "labels");
const placeOf = (project: string, { rule, file, line }: Pick<Finding, "rule" | "file" | "line">): string =>
  `${project} ${rule} ${file}:${line}`;
const labels = fs
  .readdirSync(LABELS)
  .filter((name) => name.endsWith(".json"))
  .flatMap((name): Label[] => JSON.parse(fs.readFileSync(path.join(LABELS, name), "utf8")));
const verdicts = new Map(labels.map((label) => [placeOf(label.project, label), label]));

const folders = Object.entries({ ...FIRST, ...HELD_OUT, ...THIRD, ...UNSEEN }).map(
  ([name, release]) => [name, unpacked(release)] as const,
);
const box = new Sandbox({ "README.md": "" });
process.env.VIBELOCK_HOME = box.env.HOME;
const rows = new Map<string, (Label | undefined)[]>();
for (const [name, project] of folders) {
  const { reports } = await runCheck([], { project });
  for (const finding of reports.flatMap(({ findings }) => findings)) {
    const [row, verdict] = [`${finding.rule} | ${finding.severity}`, verdicts.get(placeOf(name, finding))];
    rows.set(row, [...(rows.get(row) ?? []), verdict]);
    if (verdict === undefined && process.argv.includes("--unlabelled"))
      console.error(placeOf(name, finding), finding.message);
  }
}
box.remove();

const counts = (all: (Label | undefined)[]): string =>
  [all, all.filter(Boolean), all.filter((one) => one?.true), all.filter((one) => one?.deliberate)]
    .map(({ length }) => length)
    .join(" | ");
console.log("| Rule | Severity | Found | Read | True | Deliberate |\n|---|---|--:|--:|--:|--:|");
for (const [row, all] of [...rows].sort(([a], [b]) => a.localeCompare(b))) console.log(`| ${row} | ${counts(all)} |`);
console.log(`| All | | ${counts([...rows.values()].flat())} |`);
