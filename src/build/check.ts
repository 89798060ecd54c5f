import path from "node:path";
import type { Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { readText, statOf } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { ancestors, isWithin, realPath } from "../core/paths.ts";
import { runUntil } from "../core/run.ts";
import { oneLine } from "../core/text.ts";
import { applyVersions, claimFolder, fillCopy, removeCopy, type Versions } from "./copy.ts";
import { type BuildError, compareErrors, parseErrors } from "./errors.ts";
import { keyOf, type Package } from "./packages.ts";
import { commandsFor, hidesOthers } from "./tools.ts";

export interface Request {
  project: Project;
  config: Config;
  target: Package;
  /** The changed files as they were. */
  before: Versions;
  /** Where the state to be judged differs from the disk. */
  after?: Versions;
  deadline: number;
}

/** Errors have absolute paths. */
export type Outcome =
  { errors: BuildError[] } | { problem: "missing" | "late" | "failed"; detail?: string; blamesManifest?: boolean };

interface Site extends Request {
  top: string;
  copy: string;
  cache: string;
}

/** The errors that a change added. The earlier state is only built if the present one has any. */
export async function newErrors(request: Request): Promise<Outcome> {
  const { project, target, before, after = new Map(), deadline } = request;
  if (Date.now() >= deadline) return { problem: "late" };
  const top = project.repository?.root ?? project.root;
  const copy = claimFolder(realPath(path.join(project.stateDir, "build-v1", fingerprint(keyOf(target)))));
  try {
    const cache = `${copy}-cache`;
    const site = { ...request, top, copy, cache };
    const files = [...before.keys(), ...after.keys()];
    const isDeep = target.tool !== "python";
    if (!fillCopy(copy, { top, folder: target.folder, isDeep, files, deadline })) return { problem: "late" };
    applyVersions(copy, top, after);
    return await compareRuns(site);
  } finally {
    removeCopy(copy);
  }
}

async function compareRuns(site: Site): Promise<Outcome> {
  const now = await errorsIn(site);
  if ("problem" in now ? !isVerdict(now, site) : now.errors.length === 0) return now;
  applyVersions(site.copy, site.top, site.before);
  const earlier = await errorsIn(site);
  if ("problem" in now) {
    if ("problem" in earlier) return earlier;
    return { errors: earlier.errors.length > 0 ? [] : [{ file: "", line: 0, message: now.detail ?? "" }] };
  }
  if ("problem" in earlier && earlier.problem !== "failed") return earlier;
  const { added, gone } = compareErrors("errors" in earlier ? earlier.errors : [], now.errors);
  // A package that has no files yet fails too, and then hides nothing: all of its lines are new.
  if ("errors" in earlier && !gone.some(hidesOthers)) return { errors: added };
  const linesOf = linesReader();
  const wasThere = ({ file, source = "" }: BuildError): boolean => linesOf(inCopy(site, file)).includes(source);
  return { errors: added.filter((error) => !wasThere(error)) };
}

/** How tsc and cargo reject their settings without naming a line. */
const BAD_MANIFEST = /^error(?: TS\d+:|: failed to (?:parse|load) manifest)/m;

/** Else a compiler that names no place could not do its work. The user's own command may simply not name any. */
const isVerdict = ({ problem, blamesManifest }: Exclude<Outcome, { errors: unknown }>, { target }: Site): boolean =>
  problem === "failed" && (target.tool === "configured" || blamesManifest === true);

const inCopy = ({ copy, top }: Site, file: string): string => path.join(copy, path.relative(top, file));

async function errorsIn(site: Site): Promise<Outcome> {
  const { copy, top, cache, config, target, before, deadline } = site;
  const cwd = inCopy(site, target.folder);
  const linesOf = linesReader();
  const errors: BuildError[] = [];
  // In the project's own target folder, cargo would take a result for the copy as one for the project.
  const env = { CARGO_TARGET_DIR: path.join(cache, "target"), PYTHONDONTWRITEBYTECODE: "1" };
  for (const command of commandsFor(target, [...before.keys()], { cwd, cache }, config)) {
    const { status, output } = await runUntil(deadline, command, cwd, { env });
    if (status === "passed") continue;
    if (status !== "failed") return { problem: status };
    const placed = parseErrors(output).flatMap((error) => {
      // Cargo counts from the workspace, which may lie further up.
      const bases = [...ancestors(cwd)].filter((base) => isWithin(copy, base));
      const found = bases.map((base) => path.resolve(base, error.file)).find(statOf);
      if (found === undefined) return [];
      const file = isWithin(copy, found) ? path.join(top, path.relative(copy, found)) : found;
      return { ...error, file, message: error.message.replaceAll(copy, top), source: linesOf(found)[error.line - 1] };
    });
    if (placed.length === 0)
      return {
        problem: "failed",
        detail: gist(output.replaceAll(copy, top)),
        blamesManifest: BAD_MANIFEST.test(output),
      };
    errors.push(...placed);
  }
  return { errors };
}

function gist(output: string): string {
  return oneLine(output.trim().split("\n").slice(-4).join(" "), 240) || "it failed without a word";
}

function linesReader(): (file: string) => string[] {
  const known = new Map<string, string[]>();
  return (file) => {
    const lines = known.get(file) ?? (readText(file)?.split("\n") ?? []).map((line) => line.trim());
    known.set(file, lines);
    return lines;
  };
}
