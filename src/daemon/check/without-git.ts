import fs from "node:fs";
import path from "node:path";
import type { Project } from "../../config/project.ts";
import { attempt, UserError } from "../../core/errors.ts";
import { readText, writePrivately } from "../../core/files.ts";
import { asArray, asObject, tryParseJson } from "../../core/json.ts";
import { TEXT_LIMIT } from "../../core/limits.ts";
import { withLineEnds } from "../../core/text.ts";
import { type ChangedFile, withUntracked } from "../../git/renames.ts";
import { isIgnoredEnvFile } from "../../secrets/ignored-env.ts";
import { stampOf } from "../../watch/ledger.ts";
import { projectFiles } from "../folders.ts";
import { watcherFile } from "../places.ts";
import type { Memory } from "./memory.ts";

const MOST_CHARACTERS = 50_000_000;

type Texts = Map<string, { stamp: string; text?: string }>;

/** How the files differ from a copy made at the start. A file with open findings keeps its older copy. */
export function changesWithoutGit(project: Project, memory: Memory, isFirst: boolean): ChangedFile[] {
  const files = projectFiles(project).filter((file) => !isIgnoredEnvFile(path.join(project.root, file)));
  const stored = asObject(tryParseJson(readText(watcherFile(project, "texts.json"))));
  const kept: Texts = new Map(stored.version === 1 ? (asArray(stored.texts) as [string, { stamp: string }][]) : []);
  const texts = isFirst || stored.version !== 1 ? copyTexts(project, files, kept, new Set(memory.open)) : kept;
  const changed = [...texts]
    .filter(([file, { stamp }]) => stamp !== stampOf(entryOf(project, file)))
    .map(([file, { text }]) => ({ file, formerly: file, before: text, after: textOf(project, file) }));
  const added = files.filter((file) => !texts.has(file)).map((file) => [file, textOf(project, file)] as const);
  return withUntracked(changed, new Map(added)).filter(
    ({ file, formerly, before, after }) => before !== after || file !== formerly,
  );
}

function copyTexts(project: Project, files: string[], kept: Texts, open: Set<string>): Texts {
  const texts: Texts = new Map([...kept].filter(([file]) => open.has(file)));
  let size = 0;
  for (const file of files.filter((name) => !open.has(name))) {
    const copy = { stamp: stampOf(entryOf(project, file)), text: textOf(project, file) };
    size += copy.text?.length ?? 0;
    if (size > MOST_CHARACTERS) throw new UserError("This folder is too large to watch without git. Run git init.");
    texts.set(file, copy);
  }
  writePrivately(watcherFile(project, "texts.json"), JSON.stringify({ version: 1, texts: [...texts] }));
  return texts;
}

const entryOf = ({ root }: Project, file: string): fs.Stats | undefined =>
  attempt(() => fs.lstatSync(path.join(root, file)));

function textOf(project: Project, file: string): string | undefined {
  const stats = entryOf(project, file);
  const isText = stats?.isFile() && stats.size <= TEXT_LIMIT;
  const text = isText ? attempt(() => readText(path.join(project.root, file))) : undefined;
  return text && withLineEnds(text, "\n");
}
