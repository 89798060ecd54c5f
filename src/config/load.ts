import path from "node:path";
import { attempt, messageOf } from "../core/errors.ts";
import { readText, statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import { displayPath, vibelockHome } from "../core/paths.ts";
import { DEFAULT_CONFIG } from "./config.ts";
import type { ConfigSource, LoadedConfig } from "./parse.ts";
import { CONFIG_FILE, type Project } from "./project.ts";

const CACHE_VERSION = 1;

const asYml = (file: string): string => file.replace(/yaml$/, "yml");

/** The project's `vibelock.yaml` over the user's `config.yaml`. A broken file yields problems, never an exception. */
export async function loadConfig(project: Project): Promise<LoadedConfig> {
  const sources: ConfigSource[] = [];
  const unreadable: string[] = [];
  for (const file of [path.join(vibelockHome(), "config.yaml"), path.join(project.root, CONFIG_FILE)]) {
    const name = displayPath(project.root, file);
    try {
      const text = readText(file);
      if (text !== undefined) sources.push({ name, text });
      else if (statOf(file)) unreadable.push(`${name}:1: not a text file.`);
      else if (statOf(asYml(file))) unreadable.push(`${asYml(name)}:1: not read. Rename it to ${path.basename(file)}.`);
    } catch (error) {
      unreadable.push(`${name}:1: cannot be read: ${messageOf(error)}`);
    }
  }
  if (sources.length === 0) return { config: DEFAULT_CONFIG, problems: unreadable };
  const { config, problems } = await parseCached(sources, project);
  return { config, problems: [...unreadable, ...problems] };
}

/** `yaml` and `zod` take longer to load than a whole hook may, so they run only when a file has changed. */
async function parseCached(sources: ConfigSource[], project: Project): Promise<LoadedConfig> {
  const program = import.meta.filename;
  // Worktrees share a state folder, and the CLI may be another version than the hooks: each keeps its own entry.
  const cacheFile = path.join(project.stateDir, "config", `${fingerprint(project.root + program)}.json`);
  const build = statOf(program);
  // The seal covers the result as well, so an edit, an upgrade and a damaged cache all read as a miss.
  const sealOf = (result: unknown) => fingerprint(JSON.stringify([build?.size, build?.ctimeMs, sources, result]));

  const cached = asObject(tryParseJson(attempt(() => readText(cacheFile))));
  if (cached.version === CACHE_VERSION && cached.seal === sealOf(cached.result)) return cached.result as LoadedConfig;

  const { parseConfig } = await import("./parse.ts");
  const result = parseConfig(sources);
  attempt(() => writePrivately(cacheFile, JSON.stringify({ version: CACHE_VERSION, seal: sealOf(result), result })));
  return result;
}
