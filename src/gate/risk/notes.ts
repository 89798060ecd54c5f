import { matchesAny } from "../../config/globs.ts";
import { CONTRACT_FILE } from "../../config/project.ts";
import type { Severity } from "../../core/finding.ts";
import { oneLine } from "../../core/text.ts";
import { commitsMentioning } from "../../git/history.ts";
import type { Change, GateFinding } from "../change.ts";

const TRAILER = "Vibelock-Review";
/** A squash may indent a trailer, or make it a list item. */
const TRAILER_LINE = new RegExp(`^[ \\t]*(?:[*-] )?${TRAILER}:(.*)`, "gim");

/** What the contract and the change's commits tell the reviewer. */
export function reviewNotes({ contract, context, base }: Change): string[] {
  const trailers = commitsMentioning(context.project.root, `${TRAILER}:`, [`${base}..HEAD`]).flatMap(({ message }) =>
    [...message.matchAll(TRAILER_LINE)].map(([, note = ""]) => note),
  );
  return [...new Set([contract?.notes ?? "", ...trailers].map((note) => oneLine(note, 1000)).filter(Boolean))];
}

function needsNotes(file: string, severity: Severity, why: string): GateFinding {
  const message = `${why}, and the change has no review notes.`;
  const fix = `Say what changed, what could break and how to roll it back: in the contract's notes, or in a commit trailer "${TRAILER}: <notes>".`;
  return { rule: "RISK-01", severity, file, line: 1, column: 1, message, fix };
}

export function missingNotes(change: Change): GateFinding[] {
  const { gate, protectedPaths } = change.context.config;
  const findings = change.files.flatMap(({ file, formerly }): GateFinding[] => {
    const globIn = (globs: string[]) => globs.find((glob) => matchesAny([glob], file) || matchesAny([glob], formerly));
    const area = globIn(gate.protectedAreas);
    const glob = area ?? globIn(protectedPaths);
    // A person may change what only agents are kept from.
    return glob === undefined
      ? []
      : [needsNotes(file, area ? "error" : "note", `This file is in a protected area (${glob})`)];
  });
  if (change.contract?.risk === "high") findings.push(needsNotes(CONTRACT_FILE, "warning", "The task's risk is high"));
  return findings.length > 0 && reviewNotes(change).length === 0 ? findings : [];
}
