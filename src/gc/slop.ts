import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { contextFor } from "../check/run.ts";
import { scan } from "../check/scan.ts";
import type { Project } from "../config/project.ts";
import { ruleIds } from "../config/rule-ids.ts";
import type { Finding } from "../core/finding.ts";
import { redactSecrets } from "../secrets/redact.ts";

/** Long files, swallowed errors and long instructions are slop under older IDs. */
const OTHER_RULES = ["U-16", "U-17", "W-19"];

/** The project's slop, accepted or not. A scan fills caches, so a dry run gives it a folder to throw away. */
export async function scanForSlop(project: Project, dryRun = false): Promise<Finding[]> {
  const stateDir = dryRun ? fs.mkdtempSync(path.join(os.tmpdir(), "vibelock-dry-run-")) : project.stateDir;
  try {
    const only = [...ruleIds().filter((id) => id.startsWith("SLOP-")), ...OTHER_RULES];
    const context = { ...(await contextFor({ ...project, stateDir })), withNotes: true, only };
    const { reports } = await scan([project.root], context, { deep: false, dlp: false, baseline: false });
    return reports
      .flatMap(({ findings }) => findings)
      .map(({ rule, severity, file, line, column, message, fix }) => ({
        ...{ rule, severity, file, line, column },
        message: redactSecrets(message),
        fix,
      }));
  } finally {
    if (dryRun) fs.rmSync(stateDir, { recursive: true, force: true });
  }
}
