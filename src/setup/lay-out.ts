import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { statOf } from "../core/files.ts";
import { decodeText, withLineEnds } from "../core/text.ts";
import type { Artifact, Block, HookEntries, OwnFile, ServerEntry, YamlSettings } from "./artifact.ts";
import { Draft, type Entry, entryOnDisk } from "./draft.ts";
import { withBlock } from "./formats/block.ts";
import { withHookEntries } from "./formats/hook-entries.ts";
import { addsOnlyServer, withoutServer, withServer } from "./formats/server-entry.ts";
import { withStamp } from "./formats/stamp.ts";
import { readSettings, withSettings } from "./formats/yaml-settings.ts";
import { digestOf, type InstallRecord } from "./record.ts";

interface Layout {
  draft: Draft;
  record: InstallRecord;
  /** Files of ours that were not written, as the user has one of that name or has edited ours. */
  skipped: string[];
}

/** Puts the artifacts on top of `pristine`, the disk without vibelock, and records how to get back. */
export function layOut(artifacts: Artifact[], pristine: Draft, previous: InstallRecord): Layout {
  const layout: Layout = {
    draft: new Draft(pristine),
    record: { ...previous, files: {}, prompts: [], moves: [] },
    skipped: [],
  };
  const { draft, record } = layout;
  const servers: ServerEntry[] = [];
  for (const artifact of artifacts) {
    if (artifact.kind === "own") addOwnFile(layout, artifact);
    else if (artifact.kind === "server") servers.push(artifact);
    else if (artifact.kind !== "move") merge(layout, artifact);
    // A host's hooks and its instructions may both ask for the same room.
    else if (!record.moves.some(({ from }) => from === artifact.path)) {
      draft.move(artifact.path, artifact.to);
      record.moves.push({ from: artifact.path, to: artifact.to });
    }
  }
  settleServers(layout, servers, pristine);
  const written = [...Object.keys(record.files), ...record.prompts];
  record.emptyFolders = [...new Set([...previous.emptyFolders, ...emptyFoldersAround(written)])];
  return layout;
}

/** Climbs no further than the first folder that holds a file, as what lies above it is none of our business. */
function emptyFoldersAround(files: string[]): string[] {
  const disk = new Draft();
  const folders = new Set(files.map((file) => path.dirname(file)));
  const empty: string[] = [];
  for (const folder of folders) {
    if (disk.hasFilesIn(folder)) continue;
    if (statOf(folder)?.isDirectory()) empty.push(folder);
    folders.add(path.dirname(folder));
  }
  return empty;
}

function addOwnFile({ draft, record, skipped }: Layout, { path: file, text, executable, isPrompt }: OwnFile): void {
  if (draft.entry(file)) {
    if (!record.files[draft.target(file)]) skipped.push(file);
    return;
  }
  const stamped = file.endsWith(".json") ? text : withStamp(file, text);
  // Git may have converted the line ends, which is no reason to rewrite a file that no shell reads.
  const current = bytesOf(entryOnDisk(file));
  const isCurrent = !executable && current && withLineEnds(decodeText(current)?.text ?? "", "\n") === stamped;
  const bytes = isCurrent ? current : Buffer.from(stamped);
  draft.set(file, { bytes, mode: executable ? 0o755 : undefined, disposable: isPrompt || /\.mdc?$/.test(file) });
  if (isPrompt) record.prompts.push(draft.target(file));
  else record.files[draft.target(file)] = { original: null, written: digestOf(bytes) };
}

function merge({ draft, record }: Layout, artifact: Block | HookEntries | YamlSettings): void {
  const file = draft.target(artifact.path);
  // Two names for one file, such as a CLAUDE.md that links to AGENTS.md: the later artifact wins.
  const original = record.files[file]
    ? record.files[file].original
    : (bytesOf(draft.entry(file))?.toString("base64") ?? null);
  // Merging into what is on the disk leaves our lines where they stand, and where the user may have moved them.
  const pristine = draft.text(file) ?? "";
  const onDisk = entryOnDisk(file);
  if (onDisk && !record.files[file]) draft.set(file, onDisk);
  const text = draft.text(file) ?? "";
  if (artifact.kind === "yaml") draft.setText(file, settingsText(pristine, text, artifact));
  else draft.setText(file, artifact.kind === "block" ? withBlock(text, artifact) : withHookEntries(text, artifact));
  record.files[file] = { original, written: digestOf(bytesOf(draft.entry(file)) ?? Buffer.of()) };
}

/** Comes last, since a file that another artifact was merged into may still hold an entry that is no longer wanted. */
function settleServers({ draft, record }: Layout, servers: ServerEntry[], pristine: Draft): void {
  const rewrite = (file: string, text: string): void => {
    if (text === draft.text(file)) return;
    draft.setText(file, text);
    const original = bytesOf(pristine.entry(file))?.toString("base64") ?? null;
    record.files[file] = { original, written: digestOf(bytesOf(draft.entry(file)) ?? Buffer.of()) };
  };
  const wanted = servers.map(({ path }) => draft.target(path));
  for (const file of Object.keys(record.files).filter((one) => one.endsWith(".json") && !wanted.includes(one)))
    rewrite(file, withoutServer(file, draft.text(file) ?? "", pristine.text(file)));
  for (const server of servers) {
    const file = draft.target(server.path);
    const [text, onDisk] = [draft.text(file) ?? "", new Draft().text(file) ?? ""];
    // Where our entry is all that the disk has more, it keeps its place, and what the user has added to it.
    rewrite(file, withServer(addsOnlyServer(file, text, onDisk) ? onDisk : text, server));
  }
}

function settingsText(pristine: string, current: string, settings: YamlSettings): string {
  const wanted = withSettings(pristine, settings);
  const [a, b] = [wanted, current].map((text) => readSettings(settings.path, text));
  return isDeepStrictEqual(a, b) ? current : wanted;
}

function bytesOf(entry: Entry | undefined): Buffer | undefined {
  return entry && "bytes" in entry ? entry.bytes : undefined;
}
