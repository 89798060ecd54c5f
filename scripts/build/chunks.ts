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

/**
 * The hook's chunk for a module. Left alone, the bundler cuts the common paths into a dozen files wherever a rare
 * path shares a module with them, and each file costs time to open.
 */
export function hookChunkOf(id: string, graph: Graph): string | null {
  const from = (entry: string): boolean => isReachedFrom(entry, id, graph);
  if (from("src/hooks/main.ts")) return "main";
  const [guards, locks] = [from("src/hooks/new-findings.ts"), from("src/locks/enforce.ts")];
  if (guards) return locks ? "syntax" : "guards";
  if (from("src/hooks/handlers/pre-bash.ts")) return "shell";
  // The secret finders serve commands too, which should not pay for the lock engine.
  return locks && !from("src/secrets/redact.ts") ? "locks" : null;
}
