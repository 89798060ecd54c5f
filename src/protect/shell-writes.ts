import path from "node:path";
import type { Config } from "../config/config.ts";
import { BASELINE_FILE, CONTRACT_FILE, type Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { displayPath } from "../core/paths.ts";
import { memoryWrite } from "../memory/governance.ts";
import { covers, segmentsBelow } from "../shell/target.ts";
import { isKnown } from "../shell/value.ts";
import type { Write } from "../shell/writes.ts";
import { type Guarded, readLedger } from "../watch/ledger.ts";
import {
  configChange,
  contractEdit,
  isConfig,
  isOwnGuard,
  isProtected,
  protectedPath,
  selfProtection,
} from "./rules.ts";
import { currentGuarded } from "./state.ts";

const VERBS = { write: "writes", create: "creates", move: "moves", delete: "deletes" };

/** What a command visibly does to guarded files. What it does unseen, or to a part of one, is judged afterwards. */
export async function judgeWrites(writes: Write[], project: Project, config: Config): Promise<Objection[]> {
  if (writes.length === 0) return [];
  const ledger = await currentGuarded(project, config).catch(() => attempt(() => readLedger(project)));
  const known = Object.entries(ledger?.guarded.files ?? {}).filter(([, { stamp }]) => stamp !== "");
  const guards = new Set<string>();
  const objections = writes.flatMap((write) => {
    const { target, effect } = write;
    if (!target.rest.every(isKnown)) return [];
    const reached = new Map<string, Guarded["role"] | undefined>(
      known
        .filter(([file]) => reaches(write, path.resolve(project.root, file)))
        .map(([file, { role }]) => [file, role]),
    );
    const named = displayPath(project.root, target.path);
    // Making or touching a folder changes no file in it.
    const isFolder = effect === "create" && statOf(target.path)?.isDirectory();
    if (target.rest.length === 0 && !isFolder && !reached.has(named)) reached.set(named, undefined);
    for (const file of reached.keys()) if (effect !== "create" && isOwnGuard(file)) guards.add(file);
    return [...reached].flatMap(([file, role]) => objectionsTo(config, file, role, effect)).slice(0, 1);
  });
  if (guards.size === 0) return objections;
  // Each is named, since the user's yes covers only the files that were asked about.
  const { guardChange } = await import("./enforce.ts");
  return [...objections, ...[...guards].flatMap((file) => guardChange(project, file, undefined))];
}

function reaches({ target, effect, recursive }: Write, file: string): boolean {
  if (!covers(target, file)) return false;
  const isItself = segmentsBelow(target.path, file).length === target.rest.length;
  return isItself || effect === "move" || (effect === "delete" && recursive);
}

function objectionsTo(
  config: Config,
  file: string,
  role: Guarded["role"] | undefined,
  effect: Write["effect"],
): Objection[] {
  if (isProtected(config, file)) return [protectedPath(file, `${VERBS[effect]} a protected path`)];
  if (isConfig(file)) return [configChange(file)];
  if (file === CONTRACT_FILE) return [contractEdit(file)];
  const removes = effect === "move" || effect === "delete";
  // A first baseline is in no ledger yet.
  if (role === "own" || file === BASELINE_FILE || (role === "shared" && removes))
    return [selfProtection(file, `${VERBS[effect]} a file that vibelock relies on`)];
  return memoryWrite(config, file);
}
