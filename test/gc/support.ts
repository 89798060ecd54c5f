import fs from "node:fs";
import path from "node:path";

/** Dates everything at and below `file` back. */
export function age(file: string, days: number) {
  if (fs.lstatSync(file).isDirectory()) for (const name of fs.readdirSync(file)) age(path.join(file, name), days);
  const then = new Date(Date.now() - days * 86_400_000);
  fs.lutimesSync(file, then, then);
}
