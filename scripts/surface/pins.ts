import fs from "node:fs";
import { packagePath } from "../../src/core/paths.ts";

export const KINDS = ["commands", "exit-codes", "json", "config", "rules", "hooks", "mcp", "metrics"] as const;
export type Kind = (typeof KINDS)[number];

/** One promise a line, worded so that whatever breaks the promise changes the line. */
export type Surface = Record<Kind, string[]>;

const HEADING = "# Each line is a promise to users. `npm run surface` adds lines, and never drops one.";

const fileOf = (kind: Kind): string => `test/surface/pins/${kind}.txt`;

function readPins(kind: Kind): string[] {
  const lines = fs.readFileSync(packagePath(fileOf(kind)), "utf8").split("\n");
  return lines.filter((line) => line !== "" && line !== HEADING);
}

function without(lines: string[], others: string[]): string[] {
  const known = new Set(others);
  return [...new Set(lines)].filter((line) => !known.has(line));
}

const listed = (sign: string, lines: string[]): string => lines.map((line) => `\n  ${sign} ${line}`).join("");

/** The pinned promises that `now` does not keep, as a message. */
export function breakIn(kind: Kind, now: string[], pinned = readPins(kind)): string | undefined {
  const lost = without(pinned, now);
  if (lost.length === 0) return undefined;
  const changes = listed("-", lost) + listed("+", without(now, pinned));
  return `This is a BREAK: users rely on these lines of ${fileOf(kind)}. Keep the old form working beside the new.${changes}`;
}

/** What `now` has beyond the pins, as a message. */
export function additionIn(kind: Kind, now: string[], pinned = readPins(kind)): string | undefined {
  const added = without(now, pinned);
  if (added.length === 0) return undefined;
  return `The surface has grown. Record it in ${fileOf(kind)} with: npm run surface${listed("+", added)}`;
}

/** Writes nothing if anything would be dropped, and returns those breaks. */
export function record(surface: Surface): string[] {
  const breaks = KINDS.flatMap((kind) => breakIn(kind, surface[kind]) ?? []);
  if (breaks.length > 0) return breaks;
  for (const kind of KINDS)
    fs.writeFileSync(packagePath(fileOf(kind)), `${[HEADING, ...[...new Set(surface[kind])].sort()].join("\n")}\n`);
  return [];
}
