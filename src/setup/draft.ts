import fs from "node:fs";
import path from "node:path";
import { attempt, hasCode, UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { realPath } from "../core/paths.ts";
import { type Decoded, decodeText, encodeText } from "../core/text.ts";

/** A file or a symbolic link. A file without `mode` gets the usual one. A `disposable` one can be made again. */
export type Entry = { bytes: Buffer; mode?: number; disposable?: boolean } | { link: string };

const MOST_LINKS = 40;

/** The disk as it would be after some changes. Setup plans on a draft, and touches nothing until it is complete. */
export class Draft {
  readonly changes: Map<string, Entry | undefined>;
  /** Where each folder really is. The disk does not change while a draft is in use. */
  readonly #folders = new Map<string, string>();

  constructor(from?: Draft) {
    this.changes = new Map(from?.changes);
  }

  /** A link is not followed. */
  entry(file: string): Entry | undefined {
    const key = this.#locate(file);
    return this.changes.has(key) ? this.changes.get(key) : entryOnDisk(key);
  }

  set(file: string, entry: Entry | undefined): void {
    this.changes.set(this.#locate(file), entry);
  }

  /** The file that writing to `file` should reach, so that a link stays a link. */
  target(file: string): string {
    let current = this.#locate(file);
    for (let hops = 0; hops < MOST_LINKS; hops++) {
      const entry = this.entry(current);
      if (!entry || !("link" in entry)) return current;
      current = this.#locate(path.resolve(path.dirname(current), entry.link));
    }
    throw new UserError(`${file}: its links form a loop.`);
  }

  text(file: string): string | undefined {
    return this.#decoded(file)?.text;
  }

  /** Keeps the file's encoding, byte-order mark and permissions. */
  setText(file: string, text: string): void {
    const format = this.#decoded(file) ?? { encoding: "utf8", bom: false };
    this.set(this.target(file), { ...this.entry(this.target(file)), bytes: encodeText({ ...format, text }) });
  }

  move(from: string, to: string): void {
    const entry = this.entry(from);
    const [before, after] = [path.dirname(this.#locate(from)), path.dirname(this.#locate(to))];
    const needsNewPath = entry && "link" in entry && !path.isAbsolute(entry.link) && before !== after;
    this.set(to, needsNewPath ? { link: path.relative(after, path.resolve(before, entry.link)) } : entry);
    this.set(from, undefined);
  }

  /** Every file and link below `folder`. */
  *filesIn(folder: string): Generator<string> {
    const real = realPath(folder);
    const prefix = real + path.sep;
    for (const [file, entry] of this.changes) if (entry && file.startsWith(prefix)) yield file;
    if (!statOf(real)?.isDirectory()) return;
    for (const file of filesOnDisk(real)) if (!this.changes.has(file)) yield file;
  }

  hasFilesIn(folder: string): boolean {
    return !this.filesIn(folder).next().done;
  }

  /** One name for each file, however its folder is reached. A link to a file is no folder, so it is not followed. */
  #locate(file: string): string {
    const folder = path.dirname(file);
    let real = this.#folders.get(folder);
    if (real === undefined) {
      real = folder === file || statOf(folder)?.isDirectory() ? realPath(folder) : this.#locate(folder);
      this.#folders.set(folder, real);
    }
    return path.join(real, path.basename(file));
  }

  #decoded(file: string): Decoded | undefined {
    const entry = this.entry(this.target(file));
    if (!entry || "link" in entry) return undefined;
    const decoded = decodeText(entry.bytes);
    if (!decoded) throw new UserError(`${file}: this is not a text file.`);
    return decoded;
  }
}

export function entryOnDisk(file: string): Entry | undefined {
  try {
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (stats.isSymbolicLink()) return { link: fs.readlinkSync(file) };
    return stats.isFile() ? { bytes: fs.readFileSync(file), mode: stats.mode & 0o7777 } : undefined;
  } catch (error) {
    if (hasCode(error, "ENOENT", "ENOTDIR")) return undefined;
    throw error;
  }
}

function* filesOnDisk(folder: string): Generator<string> {
  // The listing says what each entry is, so a file that another program removes meanwhile is no error.
  for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) yield* filesOnDisk(file);
    else yield file;
  }
}
