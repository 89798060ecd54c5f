import path from "node:path";
import { UserError } from "../../core/errors.ts";
import { type Artifact, CHAINED_SUFFIX } from "../../setup/artifact.ts";
import { authorOf } from "../../setup/formats/stamp.ts";
import { NOT_INSTALLED } from "../../setup/hook-command.ts";
import { fillTemplate } from "../../setup/launchers.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import { anyExists, type Installer, onDemand, type Site, sourceFor, topicsAt } from "../installer.ts";
import { PROBE } from "../probe.ts";

const EVENTS = ["TaskStart", "UserPromptSubmit", "PreToolUse", "PostToolUse", "TaskComplete"];

/** The folders that the CLI and both generations of the extension all read. */
function filesOf({ project, root }: Scope): Record<"hooks" | "rules" | "topics" | "plugin", string> {
  return {
    hooks: path.join(root, project ? ".clinerules/hooks" : "Documents/Cline/Hooks"),
    rules: path.join(root, project ? ".clinerules" : "Documents/Cline/Rules"),
    // The CLI loads every rule file whatever its `paths`, so only the index is one.
    topics: path.join(root, ".cline/vibelock"),
    plugin: path.join(root, ".cline/plugins/vibelock.js"),
  };
}

export const cline: Installer = {
  name: "cline",
  title: "Cline",
  detect: (scope) => anyExists(scope.root, ".clinerules", ".cline", "Documents/Cline"),
  places: (scope) => Object.values(filesOf(scope)),
  plan(site) {
    const { scope, pristine, rules } = site;
    const files = filesOf(scope);
    const index = rules.index(`${shown(scope, files.topics)}/`);
    // A single rules file has to become a folder. This is the name that Cline's own conversion gives it.
    const conversion: Artifact = { kind: "move", path: files.rules, to: path.join(files.rules, "default-rules.md") };
    return [
      ...(pristine.text(files.rules) === undefined ? [] : [conversion]),
      ...EVENTS.flatMap((event) => hookScripts(site, path.join(files.hooks, event))),
      { kind: "own", path: files.plugin, text: fillTemplate("cline-plugin.js", {}) },
      { kind: "own", path: path.join(files.rules, "vibelock-index.md"), text: index },
      ...onDemand(files.topics, topicsAt(site)),
    ];
  },
  probes: (scope) => [
    {
      file: path.join(filesOf(scope).hooks, process.platform === "win32" ? "PreToolUse.ps1" : "PreToolUse"),
      payload: {
        hookName: "PreToolUse",
        taskId: PROBE.conversation,
        workspaceRoots: [scope.root],
        preToolUse: { toolName: "execute_command", parameters: { command: PROBE.command } },
      },
    },
  ],
  switches: () => [],
  diagnose: () => [],
};

function hookScripts(site: Site, slot: string): Artifact[] {
  const posix = inSlot(site, slot, "cline-hook.sh", sourceFor(site.scope, "cline"));
  // The CLI runs both scripts where it can, so each is a source of its own.
  const windows = (): Artifact[] => inSlot(site, `${slot}.ps1`, "cline-hook.ps1", sourceFor(site.scope, "cline:ps1"));
  return site.installation.launch === "node" ? [...posix, ...windows()] : posix;
}

/** The extension runs one script for each event. One that is already there moves aside, and ours calls it. */
function inSlot({ scope, pristine }: Site, slot: string, template: string, source: string): Artifact[] {
  const text = fillTemplate(template, { source, suffix: CHAINED_SUFFIX, notice: NOT_INSTALLED });
  const script: Artifact = { kind: "own", path: slot, text, executable: true };
  const occupant = pristine.entry(slot);
  if (!occupant || ("bytes" in occupant && authorOf(occupant.bytes.toString()) !== "user")) return [script];
  const aside = slot + CHAINED_SUFFIX;
  if (pristine.entry(aside)) {
    throw new UserError(`${shown(scope, slot)} and ${shown(scope, aside)} are both yours. Merge them into the first.`);
  }
  return [{ kind: "move", path: slot, to: aside }, script];
}
