import { packagePath } from "../../src/core/paths.ts";

interface Graph {
  getModuleInfo(id: string): { importedIds: readonly string[] } | null;
}

const reached = new Map<string, Set<string>>();

function isReachedFrom(entry: string, id: string, graph: Graph): boolean {
  if (!reached.has(entry)) {
    const modules = new Set([packagePath(entry)]);
    for (const module of modules)
      for (const imported of graph.getModuleInfo(module)?.importedIds ?? []) modules.add(imported);
    reached.set(entry, modules);
  }
  return reached.get(entry)?.has(id) ?? false;
}

/** Code that the common paths import, and most calls do not use. `loadChunk` opens its chunk only when one does. */
const APART: Record<string, string[]> = {
  globs: ["node_modules/picomatch/", "src/core/glob.ts"],
  unpack: ["src/syntax/unpack.ts"],
  yaml: ["src/setup/formats/yaml-settings.ts"],
  toml: ["src/setup/formats/toml-table.ts"],
  jsonc: ["node_modules/jsonc-parser/"],
  patches: inFolder("edits", "patch search-replace find-lines notebook"),
  ...Object.fromEntries(
    ["cline", "copilot", "cursor", "gemini", "opencode", "windsurf"].map((host) => [
      host,
      inFolder(`hosts/${host}`, "protocol tools events chain"),
    ]),
  ),
  edit: [
    ...inFolder(
      "hooks/handlers",
      "after-edit-commands contract lock-guard post-build-check post-edit pre-edit pre-write",
    ),
    ...inFolder("hooks/handlers", "protect refuse-findings require-tests search-first secrets"),
    ...inFolder("hooks/handlers", "memory settings-change skills-loader symbols"),
    ...inFolder("hooks", "added-suppressions earlier-text edited-files watch/after-edit watch/at-stop"),
    ...inFolder("edits", "apply"),
    ...inFolder("locks", "marker objections syntax/styles"),
    ...inFolder("build", "packages journal"),
    ...inFolder("secrets", "changed-lines tool-input"),
    "src/guards/duplicates/opening.ts",
    "src/syntax/languages.ts",
    "src/watch/cleared.ts",
  ],
  undo: [
    ...inFolder("secrets", "in-settings withhold"),
    ...inFolder("watch", "keep-proposal git-versions undo"),
    ...inFolder("locks", "list git-excuse recheck"),
  ],
};

function inFolder(folder: string, names: string): string[] {
  return names.split(" ").map((name) => `src/${folder}/${name}.ts`);
}

/**
 * The hook's chunk for a module. Left alone, the bundler cuts the common paths into a dozen files wherever a rare
 * path shares a module with them, and each file costs time to open.
 */
export function hookChunkOf(id: string, graph: Graph): string | null {
  const from = (entry: string): boolean => isReachedFrom(entry, id, graph);
  const file = id.replaceAll("\\", "/");
  const apart = Object.keys(APART).find((chunk) => APART[chunk]?.some((part) => file.includes(`/${part}`)));
  if (apart) return apart;
  if (from("src/hooks/main.ts")) return "main";
  const [guards, locks] = [from("src/hooks/new-findings.ts"), from("src/locks/enforce.ts")];
  if (guards) return locks ? "syntax" : "guards";
  if (from("src/hooks/handlers/pre-bash.ts")) return "shell";
  // The secret finders serve commands too, which should not pay for the lock engine.
  return locks && !from("src/secrets/redact.ts") ? "locks" : null;
}
