import fs from "node:fs";
import path from "node:path";
import { attempt } from "./errors.ts";

/** Folders on a disk that tells letter cases apart. Those above one count too, which spares most looks. */
const exact = new Set<string>();

/** The same for all names that a disk may take for one: in any case, with accents composed or not. */
export const folded = (name: string): string => name.normalize().toLowerCase();

/**
 * The existing, absolute path `file` as its folders list it. macOS and Windows see to that in `realpath`. Linux does
 * not, on a Windows drive under WSL, in a folder that a container shares with a Mac, or on exFAT.
 */
export function asListed(file: string): string {
  const folder = path.dirname(file);
  if (process.platform !== "linux" || folder === file || exact.has(folder)) return file;
  const name = path.basename(file);
  const other = name.replace(/[a-zA-Z]/, (letter) => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase()));
  if (other === name) return path.join(asListed(folder), name);
  if (!fs.existsSync(path.join(folder, other))) {
    for (let above = folder; !exact.has(above); above = path.dirname(above)) exact.add(above);
    return file;
  }
  const names = attempt(() => fs.readdirSync(folder)) ?? [];
  const listed = names.includes(name) ? name : names.find((one) => folded(one) === folded(name));
  return path.join(asListed(folder), listed ?? name);
}
