import fs from "node:fs";
import path from "node:path";
import { ruleIds } from "../../src/config/rule-ids.ts";
import { packagePath } from "../../src/core/paths.ts";
import { GUARD_FOLDERS, guardFilesIn, PROJECT_FOLDER } from "../../src/guards/catalog.ts";
import { readGuard, readProjectGuard } from "../../src/guards/read-guard.ts";

/** Validates the guards and writes one JSON file per folder, so that a hook reads only its file's language. */
export function buildGuards(distDir: string, sourceDir = packagePath("guards")): void {
  const known = ruleIds();
  fs.mkdirSync(path.join(distDir, "guards"), { recursive: true });
  for (const folder of new Set([...Object.values(GUARD_FOLDERS), PROJECT_FOLDER])) {
    const guards = guardFilesIn(path.join(sourceDir, folder)).map((file) => {
      const { examples: _, ...guard } = folder === PROJECT_FOLDER ? readProjectGuard(file) : readGuard(file);
      if (!known.includes(guard.id)) throw new Error(`${file}: rules/ has no section "## ${guard.id} <title>".`);
      return guard;
    });
    fs.writeFileSync(path.join(distDir, "guards", `${folder}.json`), JSON.stringify(guards));
  }
}
