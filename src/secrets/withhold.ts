import { fingerprint } from "../core/hash.ts";
import { decodeText, encodeText } from "../core/text.ts";
import { isSettingsFile, replaceCredentials } from "./in-settings.ts";

// vibelock keeps copies of settings files, to undo a change or an install. Their credentials stay where they are: a copy
// holds a stand-in for each, by which it is found again in the file.

const MARK = "vibelock-withheld-";
const STAND_IN = new RegExp(`${MARK}[0-9a-f]{8}`, "g");

/** A plain word, so that the copy still parses. Half a fingerprint tells a file's few credentials apart, and no more. */
const standInFor = (credential: string): string => MARK + fingerprint(credential).slice(0, 8);

export function rewritten(bytes: Buffer, rewrite: (text: string) => string): Buffer {
  const decoded = decodeText(bytes);
  const text = decoded && rewrite(decoded.text);
  return decoded && text !== undefined && text !== decoded.text ? encodeText({ ...decoded, text }) : bytes;
}

/** Returns `bytes` itself if there is nothing to withhold. */
export function withholdCredentials(file: string, bytes: Buffer): Buffer {
  if (!isSettingsFile(file)) return bytes;
  return rewritten(bytes, (text) => replaceCredentials(text, (one) => (one.includes(MARK) ? one : standInFor(one))));
}

export const lacksCredentials = (copy: Buffer): boolean => decodeText(copy)?.text.includes(MARK) === true;

/** `copy` with those of its credentials that `current`, the file as it is now, still holds. */
export function restoreCredentials(copy: Buffer, current: Buffer | undefined): Buffer {
  if (!current || !lacksCredentials(copy)) return copy;
  const text = decodeText(current)?.text ?? "";
  // One that was moved, or that stands in a broken file, may no longer be known for what it is.
  const candidates = [...text.split(/["'\r\n]/), ...text.split(/[\s"'=:@,]/)];
  const known = new Map(candidates.map((one) => [standInFor(one), one]));
  replaceCredentials(text, (one) => {
    known.set(standInFor(one), one);
    return "";
  });
  return rewritten(copy, (kept) => kept.replace(STAND_IN, (standIn) => known.get(standIn) ?? standIn));
}
