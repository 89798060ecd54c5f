import { readBytes } from "../core/files.ts";
import { decodeText } from "../core/text.ts";
import type { Problem } from "../hosts/installer.ts";
import type { Plan } from "./plan.ts";
import { shown } from "./scope.ts";

/**
 * Setup keeps the encoding of a file that it adds to, but hosts read UTF-8. Files that `known` problems already name
 * are passed over.
 */
export function encodingProblems({ site: { scope }, shared }: Plan, known: Problem[]): Problem[] {
  return [...new Set(shared)].flatMap((file): Problem[] => {
    const name = shown(scope, file);
    const flaw = flawOf(file);
    if (!flaw || known.some(({ message }) => message.includes(name))) return [];
    const message = `${name} is ${flaw}, so the agent may not read vibelock's part of it.`;
    return [{ severity: "warning", message, fix: "Save it as UTF-8." }];
  });
}

function flawOf(file: string): string | undefined {
  const bytes = readBytes(file);
  const encoding = bytes && decodeText(bytes)?.encoding;
  if (encoding?.startsWith("utf16")) return "saved as UTF-16";
  // Prose survives a few garbled letters, but a strict parser gives up on the whole file.
  return encoding === "latin1" && !file.endsWith(".md") ? "saved in a legacy code page" : undefined;
}
