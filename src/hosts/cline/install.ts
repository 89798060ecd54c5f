import path from "node:path";
import { UserError } from "../../core/errors.ts";
import { type Artifact, CHAINED_SUFFIX } from "../../setup/artifact.ts";
import { authorOf } from "../../setup/formats/stamp.ts";
import { NOT_INSTALLED } from "../../setup/hook-command.ts";
import { fillTemplate } from "../../setup/launchers.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import { anyExists, type Installer, onDemand, type Site, sourceFor } from "../installer.ts";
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
  coverage: {
    blocks: ["commands", "edits", "secrets", "reads"],
    reports: ["findings"],
    verified: "CLI 3.0.76",
    caveat: "Only the extension, which has not been run, refuses a prompt.",
  },
  detect: (scope) => anyExists(scope.root, ".clinerules", ".cline", "Documents/Cline"),
  places: (scope) => Object.values(filesOf(scope)),
  plan(site) {
    const files = filesOf(site.scope);
    return [
      ...conversion(site),
      ...EVENTS.flatMap((event) => hookScripts(site, path.join(files.hooks, event))),
      { kind: "own", path: files.plugin, text: fillTemplate("cline-plugin.js", {}) },
    ];
  },
  instructions(site) {
    const files = filesOf(site.scope);
    const index = site.rules.index(`${shown(site.scope, files.topics)}/`);
    return [
      ...conversion(site),
      { kind: "own", path: path.join(files.rules, "vibelock-index.md"), text: index },
      ...onDemand(files.topics, site.rules.topics),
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

/** A single rules file has to become a folder. This is the name that Cline's own conversion gives it. */
function conversion({ scope, pristine }: Site): Artifact[] {
  const { rules } = filesOf(scope);
  return pristine.text(rules) === undefined
    ? []
    : [{ kind: "move", path: rules, to: path.join(rules, "default-rules.md") }];
}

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
