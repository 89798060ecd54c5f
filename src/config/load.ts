import path from "node:path";
import { messageOf } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import { displayPath, vibelockHome } from "../core/paths.ts";
import { cachedAs } from "./cache.ts";
import { DEFAULT_CONFIG } from "./config.ts";
import { ownGuardIds } from "./own-guards.ts";
import type { ConfigSource, LoadedConfig } from "./parse.ts";
import { CONFIG_FILE, type Project } from "./project.ts";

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
  const ownIds = ownGuardIds(project);
  const parse = async (): Promise<LoadedConfig> => (await import("./parse.ts")).parseConfig(sources, ownIds);
  const { config, problems } = await cachedAs(project, "config", [sources, ownIds], parse);
  return { config, problems: [...unreadable, ...problems] };
}
