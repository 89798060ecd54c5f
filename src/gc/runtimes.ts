import path from "node:path";
import { isWithin, packagePath, realPath, vibelockHome } from "../core/paths.ts";
import { launchedRuntimes } from "../setup/launchers.ts";
import { isOlder, type Leftover, matching, TEMPORARY } from "./leftovers.ts";

const RUNTIME = /^\d+\.\d+\.\d.*-[0-9a-f]{12}$/;
const CODE_CACHE = /\.cjs\.v[\d.]+\.cache$/;

/** What can go from the part of the state folder that all projects share. */
export function sharedLeftovers(): Leftover[] {
  const home = vibelockHome();
  const runtimes = matching(home, ["runtime", RUNTIME]);
  const launched = launchedRuntimes();
  // Setup touches a runtime when it installs or replaces it, so a day later no hook can still be running from it.
  const isRetired = (folder: string): boolean =>
    launched.length > 0 &&
    !launched.includes(path.basename(folder)) &&
    !isWithin(realPath(folder), realPath(packagePath())) &&
    isOlder(folder, 1);
  const retired = runtimes.filter(isRetired);
  const inKept = (name: RegExp): string[] =>
    runtimes.filter((folder) => !retired.includes(folder)).flatMap((folder) => matching(folder, ["dist", name]));
  const temporary = [
    ...matching(home, [/^(?:bin|edited-blocks|installs|journals|runtime|schedules|user)$/, TEMPORARY]),
    ...inKept(TEMPORARY),
  ].filter((file) => isOlder(file, 1));
  const ofOtherNodes = inKept(CODE_CACHE).filter(
    (file) => !file.endsWith(`${process.version}.cache`) && isOlder(file, 30),
  );
  const as = (kind: Leftover["kind"], files: string[]): Leftover[] => files.map((file) => ({ kind, path: file }));
  return [...as("runtime", retired), ...as("temporary", temporary), ...as("cache", ofOtherNodes)];
}
