import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { readText } from "../../core/files.ts";
import { isGuarded } from "../../guards/context.ts";
import { hasRole } from "../../guards/roles.ts";
import { skipByContent, skipByName } from "../../guards/skip.ts";
import { foldUnchanged } from "../../syntax/fold.ts";
import { isNotebook, languageOf } from "../../syntax/languages.ts";
import { parse } from "../../syntax/parse.ts";
import type { Change } from "../change.ts";
import { inGo } from "./api/go.ts";
import type { Item } from "./api/item.ts";
import { inPython } from "./api/python.ts";
import { inRust } from "./api/rust.ts";
import { inScript } from "./api/script.ts";

/** The project on one side of a change. Files are read and parsed only when asked for. */
export interface Version {
  root: string;
  /** The product's source files that the change touches, by their names on this side. */
  changed: string[];
  read(file: string): string | undefined;
  items(file: string): Item[];
}

export interface Versions {
  old: Version;
  now: Version;
}

export const isScript = (file: string): boolean => /\.[cm]?[jt]sx?$/i.test(file);

export const wordPattern = (name: string): RegExp => new RegExp(`(?<![\\w$])${name.replace(/\W/g, "\\$&")}(?![\\w$])`);

export function memoised<T>(work: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as T;
  };
}

export function isProduct(file: string, text: string | undefined, { context }: Change): text is string {
  if (text === undefined || !isGuarded(file, context.config) || isNotebook(file) || file.endsWith(".pyi")) return false;
  if (skipByName(file, text.length) || skipByContent(file, text)) return false;
  return !hasRole("test", file, text) && !hasRole("example", file, text) && !hasRole("build-script", file, text);
}

export function versionsOf(change: Change): Versions {
  const { root } = change.context.project;
  const onDisk = memoised((file) => attempt(() => readText(path.join(root, file))));
  const [before, after] = [new Map<string, string | undefined>(), new Map<string, string | undefined>()];
  for (const { file, formerly } of change.files) {
    before.set(file, undefined);
    after.set(formerly, undefined);
  }
  for (const each of change.files) {
    before.set(each.formerly, each.before);
    after.set(each.file, each.after);
  }
  const folded = memoised((file) =>
    foldUnchanged(file, { before: before.get(file) ?? "", after: after.get(file) ?? "" }),
  );
  const version = (texts: typeof before, side: "before" | "after"): Version => {
    const read = (file: string): string | undefined => (texts.has(file) ? texts.get(file) : onDisk(file));
    return {
      root,
      changed: [...texts].flatMap(([file, text]) => (isProduct(file, text, change) ? file : [])),
      read,
      items: memoised((file) => itemsIn(file, texts.has(file) ? folded(file)[side] : read(file))),
    };
  };
  return { old: version(before, "before"), now: version(after, "after") };
}

function itemsIn(file: string, text: string | undefined): Item[] {
  const language = languageOf(file);
  if (!language || !text) return [];
  const root = parse(language, text);
  if (language === "python") return inPython(root, file);
  return language === "go" ? inGo(root) : language === "rust" ? inRust(root) : inScript(root);
}
