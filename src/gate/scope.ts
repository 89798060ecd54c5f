import type { GateConfig } from "../config/config.ts";
import { matchesAny } from "../config/globs.ts";
import { areaOf, isDocumentation, isTest } from "../contract/areas.ts";
import type { Contract } from "../contract/contract.ts";
import { isCovered, isExempt } from "../contract/exempt.ts";
import { shownScope } from "../contract/scope.ts";
import { wideningCommand } from "../contract/violations.ts";
import type { Severity } from "../core/finding.ts";
import { oneLine, plural } from "../core/text.ts";
import type { ChangedFile } from "../git/renames.ts";
import { languageOf } from "../syntax/languages.ts";
import { authoredFiles } from "./authored.ts";
import type { GateFinding, Inspector } from "./change.ts";

const TOP = { line: 1, column: 1 };

export const inspectScope: Inspector = (change) => {
  const { gate } = change.context.config;
  const files = authoredFiles(change);
  if (change.contract) return outsideContract(files, change.contract, gate.violationSeverity);
  return gate.allowedPaths.length > 0 ? outsideAllowedPaths(files, gate) : apartFromTheRest(files, gate);
};

/** A move changes both of its ends. */
const endsOutside = ({ file, formerly }: ChangedFile, isInside: (file: string) => boolean): string[] =>
  [...new Set([file, formerly])].filter((one) => !isExempt(one) && !isInside(one));

function subject({ file, formerly, before, after }: ChangedFile, ends: string[]): string {
  if (!ends.includes(file)) return `This file was moved from ${oneLine(formerly)}, which is`;
  return before !== undefined && after === undefined ? "This deleted file is" : "This file is";
}

function outsideContract(files: ChangedFile[], contract: Contract, severity: Severity): GateFinding[] {
  return files.flatMap((changed) => {
    const ends = endsOutside(changed, (file) => isCovered(contract, file));
    if (ends.length === 0) return [];
    const message = `${subject(changed, ends)} outside the task's contract, which allows ${shownScope(contract)}.`;
    const fix = `Revert it. If the task needs it, a person can run: ${wideningCommand(ends)}`;
    return { rule: "SCOPE-01", severity, file: changed.file, ...TOP, message, fix };
  });
}

function outsideAllowedPaths(files: ChangedFile[], gate: GateConfig): GateFinding[] {
  const { allowedPaths, violationBudget, violationSeverity } = gate;
  const strays = files
    .map((changed) => ({ changed, ends: endsOutside(changed, (file) => matchesAny(allowedPaths, file)) }))
    .filter(({ ends }) => ends.length > 0);
  return strays.map(({ changed, ends }, at) => {
    const isOver = at >= violationBudget;
    const count = isOver
      ? ` The change has ${plural(strays.length, "such file")}, and the budget is ${violationBudget}.`
      : "";
    return {
      rule: "SCOPE-02",
      severity: isOver || violationSeverity === "note" ? violationSeverity : "warning",
      file: changed.file,
      ...TOP,
      message: `${subject(changed, ends)} outside gate.allowedPaths.${count}`,
      fix: "Move it to a change of its own, or declare the task's scope with vibelock plan.",
    };
  });
}

/** Tests, documents and the manifests at the root go with any area. */
function apartFromTheRest(files: ChangedFile[], { violationBudget, violationSeverity }: GateConfig): GateFinding[] {
  const placed = files
    .map(({ file }) => file)
    .filter((file) => !isTest(file) && !isDocumentation(file) && (file.includes("/") || languageOf(file)));
  const counts = new Map<string, number>();
  for (const area of placed.map(areaOf)) counts.set(area, (counts.get(area) ?? 0) + 1);
  const [main] = [...counts].sort(([, one], [, other]) => other - one)[0] ?? [];
  const strays = placed.filter((file) => areaOf(file) !== main);
  const [file] = strays;
  if (file === undefined || strays.length <= violationBudget) return [];
  const where = main === "." ? "the project's root" : `${oneLine(main ?? "")}/`;
  return [
    {
      rule: "SCOPE-02",
      severity: violationSeverity === "note" ? "note" : "warning",
      file,
      ...TOP,
      message: `The change is mainly in ${where}, with ${plural(strays.length, "file")} apart from it: ${oneLine(strays.join(", "))}`,
      fix: "Move them to a change of their own, or declare the task's scope with vibelock plan.",
    },
  ];
}
