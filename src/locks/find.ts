import { fingerprint } from "../core/hash.ts";
import type { Lock } from "./lock.ts";
import { mayHoldLock } from "./marker.ts";

export function findLocks(file: string, text: string): Lock[] {
  if (!mayHoldLock(file, text)) return [];
  const lines = text.split(/\r?\n/);
  return lines.flatMap((content, at) => {
    const [, code, reason] = /^(.*?)(?:#|\/\/|--) *lock *:(.*)$/i.exec(content) ?? [];
    if (reason === undefined) return [];
    let end = at;
    const indent = content.search(/\S/);
    if (!code?.trim() && lines[end + 1]?.trim()) end++;
    while (end > at && ((lines[end + 1] ?? "").search(/\S/) > indent || lines[end + 1]?.[indent] === "}")) end++;
    const covered = lines.slice(at, end + 1).join("");
    const id = fingerprint(file + covered.replace(/\s/g, "")).slice(0, 8);
    const dangling = end === at && !code?.trim();
    return [{ id, file, line: at + 1, endLine: end + 1, reason: reason.trim(), kind: "lock" as const, dangling }];
  });
}
