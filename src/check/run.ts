import path from "node:path";
import { loadConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { isWithin } from "../core/paths.ts";
import { checkSince, checkStaged } from "./change.ts";
import { listFiles } from "./files.ts";
import { scan } from "./scan.ts";
import type { Scan } from "./tally.ts";
import { resolveTargets } from "./targets.ts";

export interface CheckRequest {
  project?: string;
  all?: boolean;
  staged?: boolean;
  baseRef?: string;
}

/** Scans `paths`, or the whole project. A config with problems stops it, as the result would not be the one meant. */
export async function runCheck(paths: string[], request: CheckRequest): Promise<Scan> {
  const { project, targets } = resolveTargets(paths, request.project);
  const { config, problems } = await loadConfig(project);
  if (problems.length > 0) throw new UserError(problems.join("\n"));
  const context = { project, config };
  const options = {
    withNotes: request.all ?? false,
    covers: (file: string) => targets.some((target) => isWithin(target, path.join(project.root, file))),
  };
  if (request.baseRef !== undefined) return checkSince(request.baseRef, context, options);
  return request.staged ? checkStaged(context, options) : scan(listFiles(project, targets), context, options);
}
