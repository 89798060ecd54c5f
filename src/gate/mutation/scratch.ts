import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { removeCopy } from "../../build/copy.ts";
import { attempt } from "../../core/errors.ts";
import { listFolder } from "../../core/files.ts";
import { fingerprint } from "../../core/hash.ts";
import { realPath } from "../../core/paths.ts";
import { isRunning } from "../../core/running.ts";

const NAME = /^vibelock-mutants-([0-9a-f]{8})-(\d+)-\w{6}$/;
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

/** Containers that share a temporary folder do not share process IDs. */
const machine = (): string =>
  fingerprint(`${os.hostname()} ${attempt(() => fs.readlinkSync("/proc/self/ns/pid"))}`).slice(0, 8);

/** A private folder. It is not in the state folder, which a sandbox may not write to. */
export function makeScratch(): string {
  return realPath(fs.mkdtempSync(path.join(os.tmpdir(), `vibelock-mutants-${machine()}-${process.pid}-`)));
}

/** Removes the folders of runs that were killed. */
export function sweepScratch(): void {
  for (const name of listFolder(os.tmpdir())) {
    const [, where, pid] = NAME.exec(name) ?? [];
    const folder = path.join(os.tmpdir(), name);
    const stats = pid === undefined ? undefined : attempt(() => fs.lstatSync(folder));
    if (!stats?.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) continue;
    if (stats.mtimeMs < Date.now() - ABANDONED_AFTER_MS || (where === machine() && !isRunning(Number(pid))))
      removeCopy(folder);
  }
}
