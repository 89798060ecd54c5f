import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { displayPath, isWithin } from "../core/paths.ts";
import { listIn } from "../shell/lists/list.ts";
import { covers, segmentsBelow, wholePath } from "../shell/target.ts";
import { EVERY_FILE, isKnown } from "../shell/value.ts";
import type { Write } from "../shell/writes.ts";
import { listPaths } from "../watch/listing.ts";
import type { Contract } from "./contract.ts";
import { isExempt } from "./exempt.ts";
import { isInScope, samplesOf } from "./scope.ts";
import type { Touch } from "./violations.ts";

const isRemoval = ({ effect }: Write): boolean => effect === "move" || effect === "delete";

/** The files that a command visibly changes, with folders and patterns resolved against the disk. */
export function touchesOf(writes: Write[], contract: Contract, project: Project): Touch[] {
  return writes.flatMap((write, at) => {
    const { target, recursive } = write;
    const removes = isRemoval(write);
    const file = displayPath(project.root, target.path);
    if (!isWithin(project.root, target.path) || isExempt(file)) return [];
    const stats = attempt(() => fs.lstatSync(target.path));
    if (target.rest.length > 0 || (removes && stats?.isDirectory())) {
      const reaches = reachOf(write, file);
      return (reaches ? listPaths(project, [file || "."]) : [])
        .filter((one) => !one.endsWith("/") && reaches?.(path.join(project.root, one)))
        .map((one) => ({ file: one, removes }));
    }
    if (removes) return stats ? { file, removes } : [];
    // A file that the same command takes away again is scratch.
    const isScratch =
      !stats && writes.slice(at + 1).some((later) => isRemoval(later) && covers(later.target, target.path));
    if (isScratch || (stats?.isDirectory() && !recursive)) return [];
    const mayBeFolder = recursive && (stats ? stats.isDirectory() : path.extname(file) === "");
    if (!mayBeFolder) return { file, removes };
    return file === "" || mayHoldAllowed(contract, file) ? [] : { file: `${file}/`, removes };
  });
}

/** Which files a pattern, a folder or a `find` stands for. `undefined` where only running the command would tell. */
function reachOf(write: Write, start: string): ((file: string) => boolean) | undefined {
  const { target, recursive } = write;
  if (target.rest.every(isKnown)) {
    return (file) =>
      covers(target, file) && (recursive || segmentsBelow(target.path, file).length === target.rest.length);
  }
  if (target.rest.length > 1) return undefined;
  if (target.rest[0] === EVERY_FILE) return () => true;
  const list = listIn(wholePath(target));
  if (!list || !("search" in list) || list.search.patterns.length === 0) return undefined;
  // How its start was spelled is lost, and `-path` depends on that.
  const pickers = (start === "" ? ["."] : [start, `./${start}`]).map((one) =>
    list.search.picker(one, target.path, recursive),
  );
  return (file) => pickers.every((isPicked) => isPicked(file));
}

/** What a folder will hold is not known before it arrives. */
function mayHoldAllowed(contract: Contract, folder: string): boolean {
  return [...contract.allow, ...contract.intended]
    .flatMap(samplesOf)
    .some(
      (sample) => sample.startsWith(`${folder}/`) || isInScope(contract, `${folder}/${path.posix.basename(sample)}`),
    );
}
