import fs from "node:fs";
import path from "node:path";
import type { TestContext } from "vitest";
import { CHECKOUT } from "../support/cli.ts";

/** The labelled commands are other projects' work, so they live beside the checkout and not in it. */
export function corpus(name: string, label: "block" | "allow", { skip }: TestContext): string[] {
  const file = path.resolve(CHECKOUT, "../shared/corpus", name);
  if (!fs.existsSync(file)) skip(`the corpus is absent: no ${file}`);
  const lines = fs.readFileSync(file, "utf8").trim().split("\n");
  return lines
    .map((line): { command: string; expect: string } => JSON.parse(line))
    .flatMap(({ command, expect }) => (expect === label ? command : []));
}
