import { attempt } from "../../core/errors.ts";
import { lineAt, oneLine } from "../../core/text.ts";
import { withLock } from "../../locks/insert.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { quoteWords } from "../../shell/quote.ts";
import { type GateFinding, UNCERTAIN } from "../change.ts";
import type { Drift } from "./drift.ts";

const ADVICE: Record<Drift["rule"], [fix: string, reason: string]> = {
  "DRIFT-01": ["Put it back, or tell the user why it has to go.", "This check must stay"],
  "DRIFT-02": ["Restore the condition, or tell the user why more may pass.", "This condition must not be weakened"],
  "DRIFT-03": ["Take the exemption out, or tell the user who needs it.", "This check allows no exemption"],
  "DRIFT-04": ["Restore it, or tell the user why the rule changed.", "This limit is deliberate"],
};

const shown = (code: string): string => oneLine(redactSecrets(code), 240);

export function findingOf({ rule, source, offset, message, before, after, isDoubtful }: Drift): GateFinding {
  const { file, text } = source;
  const line = lineAt(text, offset);
  const column = offset - text.slice(0, offset).lastIndexOf("\n");
  const [advice, reason] = ADVICE[rule];
  // Tried first, since a line may be locked already or have no place for a comment.
  const canLock = oneLine(file) === file && attempt(() => withLock(file, text, line, reason)) !== undefined;
  const command = quoteWords(["vibelock", "lock", `${file.startsWith("-") ? "./" : ""}${file}:${line}`, reason]);
  const fix = canLock ? `${advice} Once it is right, keep it so: ${command}` : advice;
  return {
    rule,
    severity: isDoubtful ? "note" : "warning",
    file,
    line,
    column,
    message: shown(message) + (isDoubtful ? ` ${UNCERTAIN}` : ""),
    fix,
    before: shown(before),
    after: shown(after),
  };
}
