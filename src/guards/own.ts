import path from "node:path";
import { cachedAs } from "../config/cache.ts";
import { ownGuardSources } from "../config/own-guards.ts";
import type { Project } from "../config/project.ts";
import { messageOf } from "../core/errors.ts";
import type { Guard } from "./schema.ts";

interface OwnGuards {
  /** By the folder of their language. */
  guards: Record<string, Guard[]>;
  /** One for each file that is no valid guard. The others still run. */
  problems: string[];
}

/** The guards in `.vibelock/guards/`. They are validated once for each change, not on every call. */
export async function loadOwnGuards(project: Project, sources = ownGuardSources(project)): Promise<OwnGuards> {
  if (sources.length === 0) return { guards: {}, problems: [] };
  return cachedAs(project, "guards", sources, async () => {
    const { readGuard } = await import("./read-guard.ts");
    const own: OwnGuards = { guards: {}, problems: [] };
    for (const { name, text } of sources) {
      try {
        const { examples: _, ...guard } = readGuard(path.join(project.root, name), name, text);
        const folder = path.basename(path.dirname(name));
        own.guards[folder] = [...(own.guards[folder] ?? []), guard];
      } catch (error) {
        own.problems.push(messageOf(error));
      }
    }
    return own;
  });
}
