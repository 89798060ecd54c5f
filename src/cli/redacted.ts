import { oneLine } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { print } from "./output.ts";

/** Users' text as one line of a terminal. */
export const shown = (text: string): string => oneLine(redactSecrets(text), 2000);

export function printRedacted(result: object): void {
  const redact = (_key: string, value: unknown): unknown => (typeof value === "string" ? redactSecrets(value) : value);
  print(JSON.stringify({ schema: 1, ...result }, redact, 2));
}
