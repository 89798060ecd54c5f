import { runCheck } from "../../check/run.ts";
import type { FileReport, Scan } from "../../check/tally.ts";
import type { Config } from "../../config/config.ts";
import { matchesAny } from "../../config/globs.ts";
import type { Finding } from "../../core/finding.ts";
import { oneLine } from "../../core/text.ts";
import { hasRole } from "../../guards/roles.ts";
import { findLocks } from "../../locks/find.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { type Dimension, dimensionOf } from "./dimensions.ts";
import type { Counts } from "./state.ts";
import type { Task } from "./tasks.ts";

/** All of one rule's findings in one file. */
export interface Classed
  extends Pick<Task, "title" | "standing" | "reason">,
    Pick<Finding, "rule" | "severity" | "file"> {
  lines: number[];
  dimension: Dimension;
}

const MOST_PLACES = 15;
const STANDINGS = ["FIX", "DEFER", "SKIP"];

const FOR_A_PERSON: [RegExp, string][] = [
  [/^SEC-02$/, "a person has to replace the secret where it was issued."],
  [/^LOCK-/, "only a person changes a lock."],
  [/^IMP-02$/, "a person chooses the project's dependencies."],
  [/^SEC-06$/, "stored hashes and ciphertexts need a migration."],
  [/^SLOP-0[457]$/, "the code does not say what the missing work is."],
  [/^(U-1[13]|W-19)$/, "it needs a decision about the project."],
];

/** Notes that are often right as they stand, even in their own dimension. */
const OFTEN_MEANT = /^(RS-(03|12|13)|TS-(08|15)|TASTE-ASYNC-UNWRAP)$/;

/** Old findings are the work here, so those that the project's baseline accepts count too. */
export const scanAll = (folder: string): Promise<Scan> => runCheck([], { project: folder, all: true, baseline: false });

export const findingsIn = ({ reports }: Scan): Finding[] => reports.flatMap(({ findings }) => findings);

export const countsOf = ({ summary: { errors, warnings, notes } }: Scan): Counts => ({ errors, warnings, notes });

/** In the order of work: errors, then the dimension's own findings, then the rest. */
export function triage({ reports }: Scan, dimension: Dimension, config: Config): Classed[] {
  const classed = reports.flatMap((report) =>
    report.findings
      .filter(({ rule }, at, all) => all.findIndex((other) => other.rule === rule) === at)
      .map((first): Classed => {
        const { rule, severity, file, message } = first;
        const lines = [...new Set(report.findings.filter((other) => other.rule === rule).map(({ line }) => line))];
        const place = `line${lines.length > 1 ? "s" : ""} ${lines.join(", ")}`;
        const title = `${rule} \`${file.replace(/\p{Cc}/gu, " ")}\` ${place}: ${oneLine(redactSecrets(message), 300)}`;
        const verdict = classOf(first, lines, report, dimension, config);
        return { rule, severity, file, lines, title, dimension: dimensionOf(rule), ...verdict };
      }),
  );
  const rank = (one: Classed): number =>
    STANDINGS.indexOf(one.standing) * 8 +
    Number(one.severity !== "error") * 4 +
    Number(one.dimension !== dimension) * 2 +
    Number(one.severity === "note");
  return classed.sort((a, b) => rank(a) - rank(b));
}

function classOf(
  { rule, severity }: Finding,
  lines: number[],
  { file, text }: FileReport,
  dimension: Dimension,
  config: Config,
): Pick<Task, "standing" | "reason"> {
  const defer = (reason: string) => ({ standing: "DEFER" as const, reason });
  const skip = (reason: string) => ({ standing: "SKIP" as const, reason });
  if (severity === "note") {
    if (OFTEN_MEANT.test(rule)) return skip("a note about code that is often meant as it is.");
    if (hasRole("test", file, text) || hasRole("example", file, text)) return skip("a note in a test or an example.");
    if (dimensionOf(rule) !== dimension) return defer(`a note, left for the ${dimensionOf(rule)} cycle.`);
  }
  const decision = FOR_A_PERSON.find(([rules]) => rules.test(rule))?.[1];
  if (decision) return defer(decision);
  if (matchesAny(config.protectedPaths, file)) return defer("the file is protected.");
  const locks = findLocks(file, text).filter(({ kind }) => kind === "lock");
  if (locks.some((lock) => lines.some((line) => lock.line <= line && line <= lock.endLine)))
    return defer("the code is locked.");
  return lines.length > MOST_PLACES ? defer("too many places for one small change.") : { standing: "FIX" };
}
