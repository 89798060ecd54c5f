import type { Project } from "../config/project.ts";
import { messageOf } from "../core/errors.ts";
import { askWatcher } from "../daemon/client.ts";
import type { Problem } from "../hosts/installer.ts";

/** Whoever removes vibelock from a project does not expect a process of it to go on. */
export async function stopWatcher(project: Project): Promise<Problem[]> {
  try {
    await askWatcher(project, "stop");
    return [];
  } catch (error) {
    return [{ severity: "warning", message: messageOf(error), fix: "Mend that, and run vibelock stop." }];
  }
}
