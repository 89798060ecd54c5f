import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText, statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import type { Project } from "./project.ts";

const CACHE_VERSION = 1;

/** `yaml` and `zod` take longer to load than a whole hook may, so `compute` runs only when `inputs` have changed. */
export async function cachedAs<T>(
  project: Project,
  name: string,
  inputs: unknown,
  compute: () => Promise<T>,
): Promise<T> {
  const program = import.meta.filename;
  // Worktrees share a state folder, and the CLI may be another version than the hooks: each keeps its own entry.
  const cacheFile = path.join(project.stateDir, name, `${fingerprint(project.root + program)}.json`);
  const build = statOf(program);
  // The seal covers the result as well, so an edit, an upgrade and a damaged cache all read as a miss.
  const sealOf = (result: unknown) => fingerprint(JSON.stringify([build?.size, build?.ctimeMs, inputs, result]));

  const cached = asObject(tryParseJson(attempt(() => readText(cacheFile))));
  if (cached.version === CACHE_VERSION && cached.seal === sealOf(cached.result)) return cached.result as T;

  const result = await compute();
  attempt(() => writePrivately(cacheFile, JSON.stringify({ version: CACHE_VERSION, seal: sealOf(result), result })));
  return result;
}
