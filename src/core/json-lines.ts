import fs from "node:fs";
import path from "node:path";
import { makePrivateFolder } from "./files.ts";

/** Adds one line to a private file. It is one write in append mode, so lines from parallel hooks do not interleave. */
export function appendJsonLine(file: string, value: object): void {
  const append = (): void => fs.appendFileSync(file, `${JSON.stringify(value)}\n`, { mode: 0o600 });
  try {
    append();
  } catch {
    makePrivateFolder(path.dirname(file));
    append();
  }
}
