import fs from "node:fs";
import path from "node:path";
import { DEFAULT_CONFIG } from "../src/config/config.ts";
import { readText } from "../src/core/files.ts";
import { TEXT_LIMIT } from "../src/core/limits.ts";
import { secretFindings } from "../src/secrets/judge.ts";

// Lists what the secret rules find in every text file below some folders, ignored by git or not.

function* filesBelow(folder: string): Generator<string> {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) yield* filesBelow(file);
    else if (entry.isFile() && fs.statSync(file).size <= TEXT_LIMIT) yield file;
  }
}

function survey(folder: string): string {
  const counts = { files: 0, characters: 0, refused: 0, warned: 0 };
  for (const file of filesBelow(folder)) {
    const after = readText(file);
    if (after === undefined) continue;
    counts.files++;
    counts.characters += after.length;
    for (const { severity, line, column, message } of secretFindings({ file, after }, DEFAULT_CONFIG)) {
      counts[severity === "error" ? "refused" : "warned"]++;
      process.stdout.write(`${file}:${line}:${column} ${severity} ${message}\n`);
    }
  }
  const { files, characters, refused, warned } = counts;
  return `${folder}: ${files} text files, ${(characters / 1e6).toFixed(0)} MB, ${refused} refused, ${warned} warned`;
}

const folders = process.argv.length > 2 ? process.argv.slice(2) : ["node_modules"];
process.stdout.write(`${folders.map(survey).join("\n")}\n`);
