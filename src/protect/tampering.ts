import path from "node:path";
import { parse } from "jsonc-parser";
import { installationIn, PROFILES } from "../config/installation.ts";
import { BASELINE_FILE, CONTRACT_FILE, SETUP_FILE } from "../config/project.ts";
import { contractTampering } from "../contract/tampering.ts";
import { attempt } from "../core/errors.ts";
import { listFolder } from "../core/files.ts";
import { asArray, asObject, type JsonObject } from "../core/json.ts";
import { realPath } from "../core/paths.ts";
import type { Switch } from "../hosts/installer.ts";
import { INSTALLERS } from "../hosts/installers.ts";
import { blockAuthor, blockIn } from "../setup/formats/block.ts";
import { authorOf } from "../setup/formats/stamp.ts";
import { isHookCommand } from "../setup/hook-command.ts";
import { type Scope, userScope } from "../setup/scope.ts";

/** The settings files by which a host can be made to skip our hooks, in the project and in the home folder. */
export function switchesFor(scope: Scope): Switch[] {
  const all = [scope, userScope()].flatMap((one) => INSTALLERS.flatMap((installer) => installer.switches(one)));
  return [...all, ...gitSwitch(scope)].map((one) => ({ ...one, file: realPath(one.file) }));
}

/** A hook manager points `core.hooksPath` at its own hooks. Pointing it at none switches them all off. */
function gitSwitch({ project }: Scope): Switch[] {
  if (!project?.repository) return [];
  const { root, commonDir } = project.repository;
  const flaw = (text: string): string | undefined => {
    const folder = /^[ \t]*hookspath[ \t]*=[ \t]*"?([^"\r\n]*)/im.exec(text)?.[1]?.trim();
    const isEmpty =
      folder !== undefined &&
      !folder.startsWith("~") &&
      (folder === "" || listFolder(path.resolve(root, folder)).length === 0);
    return isEmpty ? `points core.hooksPath at "${folder}", which holds no hooks` : undefined;
  };
  return [{ file: path.join(commonDir, "config"), flaw }];
}

/** Whether a file is wholly vibelock's, holds a part that is, or neither. `file` is absolute. */
export function ownershipOf(file: string, text: string | undefined): "own" | "shared" | undefined {
  if (endsWith(file, BASELINE_FILE) || endsWith(file, CONTRACT_FILE)) return "own";
  if (text === undefined) return undefined;
  if (endsWith(file, SETUP_FILE) || authorOf(text) !== "user") return "own";
  return isHookCommand(text) || blockIn(file, text) !== undefined ? "shared" : undefined;
}

/** How a change would weaken the guards, as the end of a sentence that starts "This". Any other change passes. */
export function tampering(
  scope: Scope,
  file: string,
  before: string | undefined,
  after: string | undefined,
): string | undefined {
  if (before === after) return undefined;
  if (endsWith(file, BASELINE_FILE)) return "changes the baseline of accepted findings";
  if (scope.project && endsWith(file, CONTRACT_FILE)) return contractTampering(scope.project, before, after);
  if (endsWith(file, SETUP_FILE)) return loosening(before, after);
  const switches = switchesFor(scope).filter((one) => one.file === file);
  return changedText(file, before, after) ?? switches.map((one) => switchedOff(one, before, after)).find(Boolean);
}

const endsWith = (file: string, tail: string): boolean => file.endsWith(path.normalize(`/${tail}`));

/** A new setup file counts too: it would make its folder a project of its own, with its own rules. */
function loosening(before: string | undefined, after: string | undefined): string | undefined {
  const [old, now] = [installationIn(before), installationIn(after)];
  if (!old) return now && "sets up a project of its own, which is for the user to do";
  if (!now) return "removes vibelock's setup";
  const isLooser =
    PROFILES.indexOf(now.profile) < PROFILES.indexOf(old.profile) ||
    (old.dlp && !now.dlp) ||
    (old.ci && !now.ci) ||
    now.unenforced?.some((agent) => !old.unenforced?.includes(agent)) ||
    old.agents.some((agent) => !now.agents.includes(agent));
  return isLooser ? "loosens vibelock's setup" : undefined;
}

/** Text with a valid checksum was written by vibelock itself, as by `remember`, or only reformatted. */
function changedText(file: string, before = "", after = ""): string | undefined {
  if (authorOf(before) !== "user") {
    if (authorOf(after) === "vibelock") return undefined;
    return `${after === "" ? "removes" : "changes"} a file that vibelock generates`;
  }
  const block = blockIn(file, before);
  if (block === undefined || block === blockIn(file, after) || blockAuthor(file, after) === "vibelock")
    return undefined;
  return "changes the lines between vibelock:begin and vibelock:end";
}

function switchedOff({ flaw, trustsByPosition }: Switch, before = "", after = ""): string | undefined {
  const kept = ourEntries(after, trustsByPosition);
  if (ourEntries(before, trustsByPosition).some((entry) => !kept.includes(entry))) {
    return `removes, changes${trustsByPosition ? ", moves" : ""} or breaks vibelock's hook entries`;
  }
  const newFlaw = flaw(after, before);
  return newFlaw !== undefined && newFlaw !== flaw(before, before)
    ? `would stop vibelock's hooks: the file ${newFlaw}`
    : undefined;
}

/** Each of our handlers with all that decides when it runs, spelled alike however the file is laid out. */
function ourEntries(text: string, withPosition = false): string[] {
  const root = asObject(attempt(() => parse(text.trim(), [], { allowTrailingComma: true })));
  const spell = (object: JsonObject): unknown => Object.entries(object).sort(([a], [b]) => a.localeCompare(b));
  return [root, asObject(root.hooks)].flatMap((events, depth) =>
    Object.entries(events).flatMap(([event, items]) =>
      asArray(items).flatMap((item, at) => {
        const { hooks, ...group } = asObject(item);
        return (hooks === undefined ? [group] : asArray(hooks).map(asObject)).flatMap((handler, within) =>
          isHookCommand(handler.command ?? handler.bash)
            ? JSON.stringify([depth, event, spell(group), spell(handler), withPosition && [at, within]])
            : [],
        );
      }),
    ),
  );
}
