import path from "node:path";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { oneLine } from "../core/text.ts";

export const MEMORY_FILE = ".vibelock/memory.md";
export const NEW_MEMORY =
  "<!-- vibelock memory, version 1. One fact a line. After editing it by hand, run vibelock setup. -->\n\n";

export const memoryFile = (project: Project): string => path.join(project.root, MEMORY_FILE);

export function factOn(line: string): string | undefined {
  return /^[-*] +\S/.test(line) ? oneLine(line.slice(1), line.length) : undefined;
}

export function readFacts(project: Project): string[] {
  const text = readText(memoryFile(project)) ?? "";
  if (Number(/vibelock memory, version (\d+)/.exec(text)?.[1]) > 1) {
    throw new UserError(`${MEMORY_FILE} was written by a newer vibelock. Upgrade, and try again.`);
  }
  return text.split("\n").flatMap((line) => factOn(line) ?? []);
}

/** The facts as hosts load them. Empty when there are none. */
export function memorySection(facts: string[]): string {
  // Claude Code would load the file that a bare `@path` names.
  const inert = (fact: string): string => fact.replace(/(?<=^|\s)@\S+/g, "`$&`");
  return facts.length === 0 ? "" : `\n### Project memory\n\n${facts.map((fact) => `- ${inert(fact)}\n`).join("")}`;
}
