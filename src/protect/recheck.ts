import path from "node:path";
import { atConfiguredLevels } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import type { Objection } from "../core/finding.ts";
import { decodeText, hasConflict } from "../core/text.ts";
import { gitPaths } from "../git/run.ts";
import { lacksCredentials, restoreCredentials } from "../secrets/withhold.ts";
import { scopeOf } from "../setup/scope.ts";
import { type Call, isPersonsChange, type Recheck, readCall } from "../watch/calls.ts";
import { indexStamp } from "../watch/git-state.ts";
import { gitVersions, isSameVersion, type Version, versionOf } from "../watch/git-versions.ts";
import { type Guarded, hasChanged, type Ledger, readCopy, snapshotOf, updateLedger } from "../watch/ledger.ts";
import { putBack, tellOtherCalls, waitForGit } from "../watch/undo.ts";
import { refresh } from "./adopt.ts";
import { guardChange } from "./committed-guards.ts";
import { configChange, globsOf, isAnyConfig, isOwnGuard, protectedPath, selfProtection } from "./rules.ts";
import { protectedFiles } from "./scan.ts";
import { tampering } from "./tampering.ts";

/** Another tool that installs git hooks. Undoing that would break it, and `doctor` tells how to have both. */
const HOOK_MANAGER = /lefthook|husky|pre-commit\.com/;

const LOST_CREDENTIAL =
  ' The change also removed a credential, of which vibelock keeps no copy: tell the user to enter it again where the file says "vibelock-withheld".';

export function tamperingWith(project: Project, file: string, before: Version, after: Version): Objection[] {
  const what = tampering(scopeOf(project), path.resolve(project.root, file), before, after);
  return what ? [selfProtection(file, what)] : [];
}

/** Compares the guarded files with their good state, and undoes what an agent may not do to them. */
export function recheckGuarded(request: Recheck): Objection[] {
  const { project, config } = request;
  waitForGit(project);
  return updateLedger(project, (ledger) => {
    const call = readCall(project, request.call.key) ?? request.call;
    const states = Object.entries({ ...created(request, ledger), ...ledger.guarded.files, ...call.owedGuarded });
    const objections = states
      .filter(([file, good]) => hasChanged(project, file, good) && !call.approved?.includes(file))
      .flatMap(([file, good]) => settle({ ...request, call }, file, good));
    refresh(project, config, ledger);
    tellOtherCalls(project, call, objections);
    return objections;
  });
}

/** Protected files that were not there before. Those that git ignores are some tool's output. */
function created({ project, config }: Recheck, { guarded }: Ledger): Record<string, Guarded> {
  const fresh = protectedFiles(project, config, Object.keys(guarded.folders)).files.filter(
    (file) => !Object.hasOwn(guarded.files, file),
  );
  if (fresh.length === 0 || guarded.globs !== globsOf(config)) return {};
  const ignored =
    attempt(() => gitPaths(project.root, ["check-ignore", "-z", "--stdin"], { input: fresh.join("\0") })) ?? [];
  return Object.fromEntries(
    fresh.filter((file) => !ignored.includes(file)).map((file) => [file, { role: "protected", stamp: "", mode: 0 }]),
  );
}

function settle(request: Recheck, file: string, good: Guarded): Objection[] {
  const { project, config, call, mayUndo } = request;
  const now = snapshotOf(project, file);
  if (isPersonsChange(request, now.stats)) return [];
  const copy = readCopy(project, file, good);
  const bytes = copy && restoreCredentials(copy, now.bytes);
  const hasCopy = bytes !== undefined || good.stamp === "";
  const [before, after] = [withMark(bytes), withMark(now.bytes)];
  const lostExecute = good.role === "own" && (good.mode & ~(now.stats?.mode ?? good.mode) & 0o100) !== 0;
  const found = lostExecute
    ? [selfProtection(file, "switches off a hook script")]
    : objectionsTo(project, call, file, good, hasCopy ? before : "\0", after);
  const [objection] = atConfiguredLevels(config, found);
  if (!objection) return [];
  if (!lostExecute && isGitsWork(project, call, file, good, versionOf(now.bytes))) return [];

  const isTakenOver =
    good.role === "own" &&
    HOOK_MANAGER.test(after ?? "") &&
    !HOOK_MANAGER.test(before ?? "") &&
    /git-hook/.test(before ?? "");
  if (!mayUndo || !hasCopy || isTakenOver || objection.decision === "warn") {
    return [{ ...objection, decision: "warn", fix: "It was left in place. Tell the user." }];
  }
  const proposal = putBack(project, file, bytes && { bytes, mode: good.mode }, {
    breaches: [],
    objections: [objection],
  });
  const inGit =
    call.indexStamp === indexStamp(project)
      ? ""
      : " If you staged or committed the change, git still has it: stage the file again, and tell the user.";
  const lost = bytes && lacksCredentials(bytes) ? LOST_CREDENTIAL : "";
  const message = `${objection.message} It has been put back as it was, and the changed version kept as proposal ${proposal}.${lost}${inGit}`;
  return [
    {
      ...objection,
      decision: "deny",
      message,
      ...(objection.decision === "ask" && {
        fix: "If the user asked for it, edit the file directly, so that they are asked.",
      }),
    },
  ];
}

function objectionsTo(
  project: Project,
  call: Call,
  file: string,
  { role }: Guarded,
  before: Version,
  after: Version,
): Objection[] {
  if (before === after) return [];
  const verb = before === undefined ? "adds" : after === undefined ? "removes" : "changes";
  if (role === "protected") return [protectedPath(file, `${verb} a protected file`)];
  // By the commit that the call started from, as it may have committed its own change.
  if (isOwnGuard(file)) return guardChange(project, file, after, call.git?.head);
  return isAnyConfig(file) ? [configChange(file)] : tamperingWith(project, file, before, after);
}

/** Some hosts reject a file for its byte-order mark alone. */
function withMark(bytes: Buffer | undefined): Version {
  return bytes && decodeText(bytes)?.bom ? `\uFEFF${versionOf(bytes)}` : versionOf(bytes);
}

function isGitsWork(project: Project, call: Call, file: string, { role }: Guarded, after: Version): boolean {
  const git = gitVersions(project, call, file);
  // Checking out one file over an uncommitted install would be a way to remove it.
  if (!git || git.authored.length > 0 || (role !== "protected" && !git.refsMoved && git.incoming.length === 0))
    return false;
  if (hasConflict(after) || git.incoming.some((version) => isSameVersion(version, after))) return true;
  if (isSameVersion(git.head, after)) return after !== undefined || git.wasInGit;
  // A merge of their change with a local one equals neither.
  const isMerge = git.incoming.length > 0 && after !== undefined;
  return (
    isMerge &&
    role !== "protected" &&
    !isAnyConfig(file) &&
    git.incoming.some((version) => tamperingWith(project, file, version, after).length === 0)
  );
}
