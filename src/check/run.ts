import { loadConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { listFiles } from "./files.ts";
import { type Scan, scan } from "./scan.ts";
import { resolveTargets } from "./targets.ts";

/** Scans `paths`, or the whole project. A config with problems stops it, as the result would not be the one meant. */
export async function runCheck(paths: string[], options: { project?: string; all?: boolean }): Promise<Scan> {
  const { project, targets } = resolveTargets(paths, options.project);
  const { config, problems } = await loadConfig(project);
  if (problems.length > 0) throw new UserError(problems.join("\n"));
  return scan(listFiles(project, targets), { project, config }, { withNotes: options.all ?? false });
}
