import type { Edit, Hunk } from "./edit.ts";
import { findLines } from "./find-lines.ts";

const FILE_HEADER = /^\*\*\* (Add|Update|Delete) File: (.+)$/s;
const MOVE_HEADER = "*** Move to: ";

export function isPatch(text: string): boolean {
  return text.includes("*** Begin Patch");
}

/** Reads the `*** Begin Patch` format, which can add, change, move and delete many files at once. */
export function parsePatch(patch: string): Edit[] {
  const sections: { verb: string; path: string; body: string[] }[] = [];
  for (const line of patch.trimEnd().split(/\r?\n/)) {
    // Inside an update, a leading space marks a context line, even one that looks like a header.
    const marker = sections.at(-1)?.verb === "Update" ? line.trimEnd() : line.trim();
    if (marker === "*** End Patch") break;
    const [, verb, path] = FILE_HEADER.exec(marker) ?? [];
    if (verb && path) sections.push({ verb, path: path.trim(), body: [] });
    else sections.at(-1)?.body.push(line);
  }
  return sections.map(({ verb, path, body }): Edit => {
    if (verb === "Delete") return { format: "delete", path };
    if (verb === "Add") {
      const added = body.filter((line) => line.startsWith("+"));
      return { format: "write", path, content: added.map((line) => `${line.slice(1)}\n`).join("") };
    }
    const moveTo = body[0]?.startsWith(MOVE_HEADER) ? body[0].slice(MOVE_HEADER.length).trim() : undefined;
    return { format: "patch", path, moveTo, hunks: parseHunks(moveTo === undefined ? body : body.slice(1)) };
  });
}

function parseHunks(body: string[]): Hunk[] {
  const hasLines = (hunk: Hunk): boolean => hunk.from.length + hunk.to.length > 0;
  const hunks: Hunk[] = [];
  for (const line of body) {
    let hunk = hunks.at(-1);
    if (!hunk && line === "") continue;
    if (!hunk || (line.startsWith("@@") && hasLines(hunk))) {
      hunk = { anchors: [], from: [], to: [], atEnd: false };
      hunks.push(hunk);
    }
    if (line.startsWith("@@")) {
      if (line.trim() !== "@@") hunk.anchors.push(line.slice(3));
    } else if (line.trimEnd() === "*** End of File") {
      hunk.atEnd = true;
    } else {
      const text = /^[ +-]/.test(line) ? line.slice(1) : line;
      if (!line.startsWith("+")) hunk.from.push(text);
      if (!line.startsWith("-")) hunk.to.push(text);
    }
  }
  return hunks.filter(hasLines);
}

/** `undefined` when a hunk's lines are not in the text. */
export function applyHunks(text: string, hunks: Hunk[]): string | undefined {
  if (hunks.length === 0) return text;
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  const pieces: string[][] = [];
  const appended: string[][] = [];
  let copied = 0;
  let cursor = 0;
  for (const hunk of hunks) {
    for (const anchor of hunk.anchors) {
      cursor = findLines(lines, [anchor], cursor) + 1;
      if (cursor === 0) return undefined;
    }
    // With nothing to match, Codex adds the lines at the end of the file, whatever the anchor.
    if (hunk.from.length === 0) {
      appended.push(hunk.to);
      continue;
    }
    const placed = place(lines, hunk, cursor) ?? place(lines, withoutLastBlank(hunk), cursor);
    if (!placed) return undefined;
    pieces.push(lines.slice(copied, placed.at), placed.to);
    cursor = placed.at + placed.from.length;
    copied = cursor;
  }
  return [...pieces, lines.slice(copied), ...appended].flatMap((piece) => piece.map((line) => `${line}\n`)).join("");
}

function place(lines: string[], hunk: Hunk, cursor: number): (Hunk & { at: number }) | undefined {
  const start = hunk.atEnd ? Math.max(cursor, lines.length - hunk.from.length) : cursor;
  const at = hunk.from.length === 0 ? start : findLines(lines, hunk.from, start);
  return at < 0 ? undefined : { ...hunk, at };
}

/** A blank last line may stand for the file's final line end, or only separate two hunks. */
function withoutLastBlank(hunk: Hunk): Hunk {
  const trim = (lines: string[]): string[] => (lines.at(-1) === "" ? lines.slice(0, -1) : lines);
  return hunk.from.at(-1) === "" ? { ...hunk, from: trim(hunk.from), to: trim(hunk.to) } : hunk;
}
