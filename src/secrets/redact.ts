import { findSecrets } from "./find.ts";
import { looksRandom } from "./placeholders.ts";

/** How every marker starts. */
export const REDACTION_MARK = "[redacted ";

/** A message that was shortened may end in most of a token, which no longer fits its format. */
const CUT_SHORT = /(?<![\w+-])[\w+-]{20,300}(?=…)/g;

/** Every secret, guesses too, replaced by a marker that names its kind. */
export function redactSecrets(text: string): string {
  const redacted = replaceSecrets(text, (_hidden, kind) => `${REDACTION_MARK}${kind}]`);
  return redacted.replace(CUT_SHORT, (word) => (looksRandom(word) ? `${REDACTION_MARK}random value]` : word));
}

/** Every secret starred out, with all lines and columns where they were. */
export function maskSecrets(text: string): string {
  return replaceSecrets(text, (hidden) => hidden.replace(/[^\r\n]/g, "*"));
}

function replaceSecrets(text: string, replacement: (hidden: string, kind: string) => string): string {
  let result = "";
  let copied = 0;
  for (const { start, end, kind } of findSecrets(text)) {
    result += text.slice(copied, start) + replacement(text.slice(start, end), kind);
    copied = end;
  }
  return result + text.slice(copied);
}
