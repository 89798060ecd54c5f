import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Project } from "../config/project.ts";
import { attempt, UserError } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { displayPath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { gitLines, resolveCommit } from "../git/history.ts";
import { trailersIn } from "../locks/commit/trailer.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { commitsSince, type Logged, type Touched, touchedBy } from "./commits.ts";
import { type Change, kindOf } from "./kinds.ts";
import { lockChanges } from "./locks.ts";
import { changedSettings, hasSettings } from "./settings.ts";
import { textsOfInterest } from "./texts.ts";

const COMMITS_AT_ONCE = 500;

/** Also the shape of `history --json`. */
export interface Timeline {
  schema: 1;
  since: string | null;
  /** Newest first. */
  commits: (Omit<Logged, "message"> & { subject: string; changes: Change[] })[];
  /** Whether the limit cut it short. */
  truncated: boolean;
  /** Why it may be incomplete. */
  notices: string[];
}

/** Reads history backwards, and only until `limit` commits have something to show. */
export async function timelineOf(
  { root, repository }: Project,
  since: Date | undefined,
  limit: number,
): Promise<Timeline> {
  if (!repository) throw new UserError(`${oneLine(root)} is not in a git repository, so it has no history.`);
  const top = repository.root;
  const timeline: Timeline = {
    schema: 1,
    since: since?.toISOString() ?? null,
    commits: [],
    truncated: false,
    notices: [],
  };
  // This fails, in git's words, for a repository that git cannot or will not read.
  gitLines(top, ["rev-parse", "--git-dir"]);
  if (!resolveCommit(top, "HEAD")) return { ...timeline, notices: ["This branch has no commits yet."] };

  const logged = commitsSince(top, since);
  // Where a clone is cut off, every file would look newly added.
  const cutOff = new Set(readText(path.join(repository.commonDir, "shallow"))?.split("\n"));
  if (logged.some(({ commit }) => cutOff.has(commit)))
    timeline.notices.push(
      "This is a shallow clone, so earlier changes are missing. To get them: git fetch --unshallow",
    );
  // Reading an old file there would download it.
  const isPartial =
    attempt(() => gitLines(top, ["config", "--get-regexp", "^remote\\..*\\.promisor$", "true"])) !== undefined;
  if (isPartial)
    timeline.notices.push("This is a partial clone without old file contents, so locks show only by their trailers.");
  const options = [
    isPartial ? "--no-renames" : "--find-renames",
    ...(root === top ? [] : [`--relative=${displayPath(top, root)}/`]),
  ];

  for (let start = 0; start < logged.length; start += COMMITS_AT_ONCE) {
    const batch = logged.slice(start, start + COMMITS_AT_ONCE).filter(({ commit }) => !cutOff.has(commit));
    const touched = touchedBy(
      top,
      batch.map(({ commit }) => commit),
      options,
    );
    const texts = textsOfInterest(top, isPartial ? [] : [...touched.values()].flat());
    for (const { message, ...commit } of batch) {
      const files = touched.get(commit.commit) ?? [];
      const changes = changesIn(files, texts, root === top || files.length > 0 ? message : "");
      // Trees are freed only between turns of the event loop.
      if (texts.size > 0) await nextTurn();
      if (changes.length === 0) continue;
      if (timeline.commits.length === limit) return { ...timeline, truncated: true };
      timeline.commits.push({
        ...commit,
        subject: redactSecrets(message.split("\n", 1)[0] ?? ""),
        changes: changes.map(redacted),
      });
    }
  }
  return timeline;
}

function changesIn(touched: Touched[], texts: Map<string, string>, message: string): Change[] {
  const trailers = trailersIn(message).filter(({ why }) => why !== "");
  const locked = touched
    .filter(({ oldId, newId }) => texts.has(oldId) || texts.has(newId))
    .map(({ file, formerly, oldId, newId }) => ({ file, formerly, before: texts.get(oldId), after: texts.get(newId) }));
  const locks = lockChanges(locked, trailers);
  const elsewhere = trailers
    .filter(({ id }) => !locks.some((change) => change.action === "unlocked" && change.id === id))
    .map(({ id, why }): Change => ({ kind: "lock", action: "unlocked", file: null, id, why }));
  return [...locks, ...elsewhere, ...touched.flatMap((one) => fileChanges(one, texts))];
}

function fileChanges({ file, formerly, oldId, newId }: Touched, texts: Map<string, string>): Change[] {
  const [was, kind] = [oldId ? kindOf(formerly) : undefined, newId ? kindOf(file) : undefined];
  if (kind === undefined || was !== kind)
    return [
      ...(was ? [{ kind: was, action: "removed", file: formerly } as const] : []),
      ...(kind ? [{ kind, action: "added", file } as const] : []),
    ];
  if (file !== formerly) return [{ kind, action: oldId === newId ? "moved" : "changed", file, from: formerly }];
  const detail = hasSettings(file) ? changedSettings(texts.get(oldId) ?? "", texts.get(newId) ?? "") : undefined;
  return [{ kind, action: "changed", file, detail }];
}

function redacted(change: Change): Change {
  const [detail, reason, why] = [change.detail, change.reason, change.why].map((text) => text && redactSecrets(text));
  return { ...change, detail, reason, why };
}
