import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { listFolder } from "../../core/files.ts";
import type { Index } from "../extension.ts";

export const { basename, dirname, extname, join } = path.posix;

/** The folders that hold `file`, from the nearest to the project's own, which is `.`. */
export function foldersAbove(file: string): string[] {
  const folder = dirname(file);
  return folder === "." || folder === "/" ? ["."] : [folder, ...foldersAbove(folder)];
}

/** Remembers the answer for each tree and key, as a project's imports ask the same few things over and over. */
export function cached<Value>(work: (tree: Tree, key: string) => Value): (tree: Tree, key: string) => Value {
  const answers = new WeakMap<Tree, Map<string, Value>>();
  return (tree, key) => {
    const known = answers.get(tree) ?? new Map<string, Value>();
    if (known.size === 0) answers.set(tree, known);
    if (!known.has(key)) known.set(key, work(tree, key));
    return known.get(key) as Value;
  };
}

const textOf = cached((tree, file) => tree.index.read(file));
const namesIn = cached((tree, folder) => listFolder(join(tree.index.project.root, folder)));
const sourcesByFolder = cached(({ index }) => {
  const folders = new Map<string, string[]>();
  for (const file of index.files()) {
    if (!folders.get(dirname(file))?.push(file)) folders.set(dirname(file), [file]);
  }
  return folders;
});

/** The project's files as a resolver sees them: a pending change first, then the disk. */
export class Tree {
  readonly index: Index;
  readonly inHook: boolean;
  readonly #sources: Set<string>;

  constructor(index: Index, inHook: boolean) {
    this.index = index;
    this.inHook = inHook;
    this.#sources = new Set(inHook ? [] : index.files());
  }

  read(file: string): string | undefined {
    return textOf(this, file);
  }

  /** For text files only: `holds` also sees folders and binary files. */
  has(file: string): boolean {
    return this.#sources.has(file) || this.read(file) !== undefined;
  }

  holds(entry: string): boolean {
    return this.list(dirname(entry)).includes(basename(entry));
  }

  list(folder: string): string[] {
    return namesIn(this, folder);
  }

  /** The source files directly in each folder. Costly in a hook, so it is for confirming a finding. */
  sources(): Map<string, string[]> {
    return sourcesByFolder(this, "");
  }

  /** `undefined` for a missing or malformed file. */
  parsed(file: string, parse: (text: string) => unknown): unknown {
    const text = this.read(file);
    return text === undefined ? undefined : attempt(() => parse(text));
  }
}
