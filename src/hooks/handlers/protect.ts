import path from "node:path";
import { atConfiguredLevels } from "../../config/config.ts";
import { CONTRACT_FILE } from "../../config/project.ts";
import { messageOf } from "../../core/errors.ts";
import { statOf } from "../../core/files.ts";
import type { Objection } from "../../core/finding.ts";
import { displayPath, isWithin, realPath, vibelockHome } from "../../core/paths.ts";
import type { FileChange } from "../../edits/edit.ts";
import { memoryWrite } from "../../memory/governance.ts";
import {
  configChange,
  contractEdit,
  isConfig,
  isOwnGuard,
  isProtected,
  protectedPath,
  selfProtection,
} from "../../protect/rules.ts";
import { currentGuarded } from "../../protect/state.ts";
import type { Handler, HookContext } from "../context.ts";

/** Judges what a file tool would do to protected paths, to vibelock's own files, and to the agents' instructions. */
export const handle: Handler = async (context) => {
  const { event, preview, project, config, cwd } = context;
  const edits = event.action.kind === "change" ? event.action.edits : [];
  // A link that is protected by its own name leads to a file that is not.
  const spelled =
    config.protectedPaths.length === 0
      ? []
      : edits.map((edit) => displayPath(project.root, path.resolve(cwd, edit.path)));
  const objections = spelled
    .filter((file) => isProtected(config, file))
    .map((file) => protectedPath(file, "changes a protected path"));
  const unknown = [...preview().unfit, ...preview().missing].map((file) => ({
    path: file,
    before: undefined,
    after: undefined,
  }));
  for (const change of objections.length > 0 ? [] : [...preview().changes, ...unknown]) {
    objections.push(
      ...(await judgeChange(
        change,
        context,
        unknown.some((one) => one === change),
      )),
    );
  }
  return atConfiguredLevels(config, objections);
};

async function judgeChange(change: FileChange, context: HookContext, isUnknown: boolean): Promise<Objection[]> {
  const { project, config } = context;
  const file = displayPath(project.root, change.path);
  if (isProtected(config, file)) return [protectedPath(file, "changes a protected path")];
  if (isConfig(file)) return [configChange(file)];
  if (file === CONTRACT_FILE) return [contractEdit(file)];
  const isOrdinary = !mayBeGuarded(file, change.before) && (change.before !== undefined || change.after !== undefined);
  if (isOrdinary) return [];
  // Grants live there, so an agent that could write there could unlock anything.
  if (isWithin(realPath(vibelockHome()), change.path)) return [selfProtection(file, "writes to vibelock's own state")];
  try {
    const tampering = isUnknown ? [] : await tamperingBy(change, file, context);
    return tampering.length > 0 ? tampering : memoryWrite(config, file);
  } catch (error) {
    // Unlike other faults, this one does not let the call go on.
    return [selfProtection(file, `may change one of vibelock's files, and could not be checked (${messageOf(error)})`)];
  }
}

/** Spares an ordinary source file all further work. */
function mayBeGuarded(file: string, text = ""): boolean {
  const isHidden = file.startsWith(".") || file.includes("/.");
  return (
    isHidden ||
    path.isAbsolute(file) ||
    file.endsWith(".md") ||
    text.includes("vibelock:begin") ||
    text.includes("by vibelock setup")
  );
}

async function tamperingBy(
  { path: absolute, before, after }: FileChange,
  file: string,
  { project, config }: HookContext,
): Promise<Objection[]> {
  const isFolder = statOf(absolute)?.isDirectory();
  if (`${file}/`.startsWith(".vibelock/guards/")) {
    const { guardChange, guardFolderRemoval } = await import("../../protect/enforce.ts");
    if (isFolder) return guardFolderRemoval(project, file);
    return isOwnGuard(file) ? guardChange(project, file, after) : [];
  }
  if (!isFolder && file.endsWith(".md") && !before?.includes("vibelock")) return [];
  const { guarded } = await currentGuarded(project, config).catch(() => ({ guarded: undefined }));
  if (isFolder) {
    const inside = Object.entries(guarded?.files ?? {}).filter(
      ([one, { stamp, role }]) => stamp && role !== "setting" && one.startsWith(`${file}/`),
    );
    return inside
      .slice(0, 1)
      .map(([one, { role }]) =>
        (role === "protected" ? protectedPath : selfProtection)(one, "deletes the folder that holds it"),
      );
  }
  // A page or a test that only shows our markers is not ours.
  if (guarded && !Object.hasOwn(guarded.files, file) && !file.includes(".vibelock/")) return [];
  return (await import("../../protect/enforce.ts")).tamperingWith(project, file, before, after);
}
