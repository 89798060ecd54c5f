import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { readText, statOf, writeAtomically, writePrivately } from "../core/files.ts";
import { realPath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { SIGNATURE } from "./page.ts";

export interface Destination {
  file: string;
  write(page: string): void;
}

/** Where the page goes: `output`, or else the state folder, where git never sees it. A bad choice fails before the scan. */
export function destinationOf(project: Project, output?: string): Destination {
  const file = output === undefined ? path.join(project.stateDir, "report.html") : chosen(output);
  return {
    file,
    write(page) {
      try {
        if (output === undefined) return writePrivately(file, page);
        fs.mkdirSync(path.dirname(file), { recursive: true });
        writeAtomically(file, page);
      } catch (error) {
        throw new UserError(`Could not write ${oneLine(file)} (${messageOf(error)}). Name another file with --output.`);
      }
    },
  };
}

function chosen(output: string): string {
  const existing = statOf(path.resolve(output));
  if (/[\\/]$/.test(output) || existing?.isFile() === false)
    throw new UserError(
      `"${oneLine(output)}" is not a file. Give --output a name such as report.html, or - for stdout.`,
    );
  // Through a link, which a rename would replace.
  const file = realPath(path.resolve(output));
  if (existing?.size && !/\.html?$/i.test(file) && !readText(file)?.includes(SIGNATURE.source))
    throw new UserError(
      `${oneLine(output)} exists and is not an HTML page, so it was left as it is. Name another file.`,
    );
  return file;
}
