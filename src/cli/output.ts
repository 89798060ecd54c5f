import { createColors } from "picocolors";
import { oneLine } from "../core/text.ts";
import type { Problem } from "../hosts/installer.ts";

export const colors = createColors(
  process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb",
);

export function print(text = ""): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function printProblem({ severity, message, fix }: Problem, indent = ""): void {
  print(`${indent}${severity === "error" ? colors.red("✗") : colors.yellow("!")} ${oneLine(message, 500)}`);
  print(`${indent}  ${colors.dim(fix)}`);
}

/** The first column is text, and the others are right-aligned figures. */
export function printTable([heading = [], ...rows]: string[][]): void {
  const widths = heading.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (row: string[]): string =>
    row.map((cell, column) => cell[column === 0 ? "padEnd" : "padStart"](widths[column] ?? 0)).join("  ");
  print(colors.dim(line(heading)));
  for (const row of rows) print(line(row));
}
