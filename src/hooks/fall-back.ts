import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { hasRoom, spareFolder } from "../config/spare.ts";
import { transientFile } from "../config/transient.ts";
import { attempt } from "../core/errors.ts";
import { listFolder, readText, statOf, writePrivately } from "../core/files.ts";
import { exclusively } from "../core/mutex.ts";
import { vibelockHome } from "../core/paths.ts";
import { stampOf, watchFolder } from "../watch/ledger.ts";
import type { HookContext } from "./context.ts";
import type { Verdict } from "./judge.ts";
import { countInConversation } from "./recurring.ts";

/** Locks of processes that work in the other folder, and caches that no hook reads. */
const LEFT_BEHIND = /^(?:mutex|claim-|scan)/;

/** `project` with its notes in the spare folder, or as it is if that cannot be written either. */
export function fallBack(project: Project): Project {
  const spareDir = spareFolder(project, { make: true });
  if (!spareDir || !hasRoom(spareDir)) return project;
  const spare = { ...project, spareDir };
  try {
    exclusively(path.join(spareDir, "mutex"), () => catchUp(project, spare));
    return spare;
  } catch {
    return project;
  }
}

/** Tells the user of the outage, once in a conversation. */
export function withNotice(verdict: Verdict, context: Pick<HookContext, "project" | "event">): Verdict {
  const notice = `${vibelockHome()} is full or cannot be written. The guards stay on, but may log nothing until you mend that.`;
  if (countInConversation(notice, context) > 1) return verdict;
  return { ...verdict, notices: [notice, ...(verdict.notices ?? [])] };
}

/** Starts from the latest good states: those left by an earlier outage would undo what a person has changed since. */
function catchUp(project: Project, spare: Project): void {
  const mark = watchFolder(spare, "copied-from");
  const latest = ["ledger.json", "calls-v1"].map((name) => stampOf(statOf(watchFolder(project, name)))).join();
  if (readText(mark) === latest) return;
  fs.rmSync(watchFolder(spare), { recursive: true, force: true });
  copy(watchFolder(project), watchFolder(spare));
  attempt(() => copy(transientFile(project, ""), transientFile(spare, "")));
  writePrivately(mark, latest);
}

/** Unlike `fs.cpSync`, this does not carry a read-only mode over. */
function copy(from: string, to: string): void {
  for (const name of listFolder(from).filter((one) => !LEFT_BEHIND.test(one))) {
    const [source, target] = [path.join(from, name), path.join(to, name)];
    const stats = statOf(source);
    if (stats?.isDirectory()) copy(source, target);
    if (!stats?.isFile()) continue;
    writePrivately(target, fs.readFileSync(source));
    fs.utimesSync(target, stats.atime, stats.mtime);
  }
}
