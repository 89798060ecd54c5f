import path from "node:path";
import type { Config } from "../../config/config.ts";
import { attempt, messageOf, UserError } from "../../core/errors.ts";
import { readText, writePrivately } from "../../core/files.ts";
import { fingerprint } from "../../core/hash.ts";
import { asArray, asObject, tryParseJson } from "../../core/json.ts";
import { oneLine } from "../../core/text.ts";
import type { Index } from "../extension.ts";

const FILE = ".vibeguard-architecture.yaml";
const CACHE_VERSION = 2;

/** The layers of a project that came from VibeGuard. Keys that vibelock has no use for are passed over. */
export async function architectureFileLayers(index: Index): Promise<Config["layers"]> {
  const text = index.read(FILE);
  if (text === undefined) return [];
  const strings = (list: unknown): string[] => asArray(list).map(String);
  return asArray(asObject(await parseCached(text, index.project.stateDir)).layers)
    .map(asObject)
    .map(({ name, paths, allowed_deps }) => ({
      name: String(name),
      paths: strings(paths).filter(Boolean),
      allowed_deps: strings(allowed_deps),
    }));
}

/** `yaml` takes longer to load than a whole hook may, so it runs only when the file has changed. */
async function parseCached(text: string, stateDir: string): Promise<unknown> {
  const cacheFile = path.join(stateDir, "config", "architecture.json");
  const cached = asObject(tryParseJson(attempt(() => readText(cacheFile))));
  const sealOf = (data: unknown): string => fingerprint(JSON.stringify([text, data]));
  if (cached.version === CACHE_VERSION && cached.seal === sealOf(cached.data)) return cached.data;
  const { parse } = await import("yaml");
  try {
    const data: unknown = parse(text, { logLevel: "error" });
    attempt(() => writePrivately(cacheFile, JSON.stringify({ version: CACHE_VERSION, seal: sealOf(data), data })));
    return data;
  } catch (error) {
    throw new UserError(`${FILE} is not valid YAML: ${oneLine(messageOf(error))}`);
  }
}
