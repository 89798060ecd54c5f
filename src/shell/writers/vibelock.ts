import { BASELINE_FILE, CONFIG_FILE, findProject } from "../../config/project.ts";
import type { Invocation } from "../invocation.ts";
import { isLiteral, resolveFrom } from "../value.ts";
import { vibelockCommand } from "../vibelock/commands.ts";
import { type Change, changes, inFolder } from "./writer.ts";

const WRITTEN_BY = { init: CONFIG_FILE, baseline: BASELINE_FILE };

/** vibelock's own commands that loosen it by writing a file. They have many ways to start, so no one program's name. */
export function writtenByVibelock(invocation: Invocation): Change[] {
  return Object.entries(WRITTEN_BY).flatMap(([command, file]) => {
    const options = invocation.args.includes(command) ? vibelockCommand(invocation, command) : undefined;
    if (!options || options.has("dry-run")) return [];
    const folder = resolveFrom(invocation.cwd, options.value("project") ?? ".");
    const root = !options.has("project") && isLiteral(folder) ? findProject(folder)?.root : undefined;
    return changes("write", [inFolder(root ?? folder, file)]);
  });
}
