import { statOf } from "../core/files.ts";
import { decodeText } from "../core/text.ts";
import { CONFIG_NAME as AIDER_CONFIG } from "../hosts/aider/files.ts";
import { lacksCredentials, restoreCredentials } from "../secrets/withhold.ts";
import { CHAINED_SUFFIX } from "./artifact.ts";
import { Draft, type Entry } from "./draft.ts";
import { hasBlock, withoutBlock } from "./formats/block.ts";
import { withoutHookEntries } from "./formats/hook-entries.ts";
import { withoutServer } from "./formats/server-entry.ts";
import { authorOf } from "./formats/stamp.ts";
import { withoutSettings } from "./formats/yaml-settings.ts";
import { isHookCommand } from "./hook-command.ts";
import { type InstallRecord, isAsWritten } from "./record.ts";

/** What a config that setup made holds once our entries are gone. OpenCode adds its schema by itself. */
const BARE_CONFIG = /^\{(?:"version":1|"\$schema":"https:\/\/opencode\.ai\/config\.json",?)?\}$/;

/**
 * The disk without vibelock. `places` are the files and folders where hosts may have anything of ours, for installs
 * that this machine has no record of, such as a teammate's. Generated files that the user has `edited` stay.
 */
export function withoutVibelock(places: string[], record: InstallRecord): { pristine: Draft; edited: string[] } {
  const draft = new Draft();
  const found = places.flatMap((place) =>
    statOf(place)?.isDirectory() ? [...draft.filesIn(place)] : draft.target(place),
  );
  const files = new Set([...Object.keys(record.files), ...record.prompts, ...found]);
  // By where they lead, as a link gives a file another name.
  const yaml = places.filter((place) => place.endsWith(AIDER_CONFIG)).map((place) => draft.target(place));
  for (const file of files) undoFile(draft, file, record.files[file], yaml.includes(file));

  const chained = [...files].map((from) => ({ from, to: from + CHAINED_SUFFIX }));
  for (const { from, to } of [...record.moves.toReversed(), ...chained]) {
    const isVacant = !draft.entry(from) && [...draft.filesIn(from)].every((file) => file === to);
    if (isVacant && draft.entry(to)) draft.move(to, from);
  }
  const edited = [...files].filter((file) => authorOf(textOf(draft.entry(file))) === "vibelock, then edited");
  return { pristine: draft, edited };
}

function textOf(entry: Entry | undefined): string {
  return (entry && "bytes" in entry && decodeText(entry.bytes)?.text) || "";
}

function undoFile(
  draft: Draft,
  file: string,
  known: InstallRecord["files"][string] | undefined,
  isYaml: boolean,
): void {
  const entry = draft.entry(file);
  if (!entry || "link" in entry) return;
  const kept = typeof known?.original === "string" ? Buffer.from(known.original, "base64") : undefined;
  const original = kept && restoreCredentials(kept, entry.bytes);
  if (isAsWritten(known, entry.bytes) && !(original && lacksCredentials(original))) {
    draft.set(file, original && { ...entry, bytes: original });
    return;
  }
  const text = textOf(entry);
  const earlier = original && decodeText(original)?.text;
  const rest = isYaml ? withoutSettings(file, text) : withoutServer(file, usersPart(file, text, earlier), earlier);
  if (rest === text) return;
  const isEmpty = rest.trim() === "" || BARE_CONFIG.test(rest.replace(/\s/g, ""));
  if (isEmpty && !original) draft.set(file, undefined);
  else draft.setText(file, rest);
}

function usersPart(file: string, text: string, original: string | undefined): string {
  const author = authorOf(text);
  if (author !== "user") return author === "vibelock" ? "" : text;
  if (hasBlock(file, text)) return withoutBlock(file, text);
  return /^\s*[{/]/.test(text) && isHookCommand(text) ? withoutHookEntries(file, text, original) : text;
}
