import type { Unlocked } from "../../check/tally.ts";
import type { GateFinding, Inspector } from "../change.ts";
import { outsideEffects, sensitiveFiles, unreadSources } from "./files.ts";
import { missingNotes } from "./notes.ts";
import { newSuppressions } from "./suppressions.ts";

export const inspectRisk: Inspector = (change) =>
  [missingNotes, outsideEffects, unreadSources, sensitiveFiles, newSuppressions].flatMap((inspect) => inspect(change));

export function unlockedFinding({ id, file, line, reason, why }: Unlocked): GateFinding {
  const message = `Lock ${id} ("${reason}") was unlocked for this change: ${why}`;
  return { rule: "RISK-04", severity: "note", file, line, column: 1, message, fix: "Review the unlocked code first." };
}
