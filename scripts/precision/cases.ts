import fs from "node:fs";
import type { ChangedFile } from "../../src/git/renames.ts";

// Changes written as text: `=== title` starts a case, `--- path` a file, and `«old¦new»` marks what differs.

export const CASE_LANGUAGES = ["typescript", "python", "go", "rust"];

export function versionsIn(text: string): [string, string] {
  const version = (side: string): string => text.replace(/«([^¦]*)¦([^»]*)»/g, side);
  return [version("$1"), version("$2")];
}

/** The parts of `text` that start with a line of `mark` and a title. */
function sections(text: string, mark: string): [title: string, body: string][] {
  const [, ...parts] = text.split(new RegExp(`^${mark} (.*)\n`, "m"));
  return parts.flatMap((title, at) => (at % 2 === 0 ? [[title, parts[at + 1] ?? ""]] : []));
}

export function casesIn(location: URL): [title: string, files: ChangedFile[]][] {
  return sections(fs.readFileSync(location, "utf8"), "===").map(([title, body]) => [
    title,
    sections(body, "---").map(([file, text]) => {
      const [before, after] = versionsIn(text).map((version) => (version.trim() ? version : undefined));
      return { file, formerly: file, before, after };
    }),
  ]);
}
