import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { decodeText, withLineEnds } from "../../core/text.ts";
import { changesBetween, WORKING_TREE } from "../../git/changes.ts";
import { emptyTree, resolveCommit } from "../../git/history.ts";
import { readBlobs } from "../../git/objects.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { git } from "../../git/run.ts";
import { type Memory, type Pin, versionOf } from "./memory.ts";

const MOST_REFLOG_ENTRIES = 100;

/** A change that is partly or wholly committed. */
export interface Change extends ChangedFile {
  pinned?: { pin: Pin; atHead: string | undefined };
}

/**
 * How the working tree differs from HEAD. What a checkout or a pull brings is thus never new. But some agents commit
 * each edit, so a file that was committed here, under watch, is still compared with what it was before.
 */
export function changesInGit(project: Project, top: string, memory: Memory, isFirst: boolean): Change[] {
  const { root } = project;
  pinNewCommits(project, top, memory, isFirst);
  const head = resolveCommit(root, "HEAD") ?? emptyTree(root);
  const uncommitted = changesBetween(top, root, head, WORKING_TREE);
  const changes = new Map<string, Change>(uncommitted.map((change) => [change.formerly, change]));
  const names = memory.pins.flatMap(({ file, from, formerly }) => [`${head}:./${file}`, `${from}:./${formerly}`]);
  const texts = readBlobs(root, names).map((blob) => {
    const text = blob && decodeText(blob)?.text;
    return text && withLineEnds(text, "\n");
  });
  const inHistory = new Map<string, boolean>();
  const isInHistory = ({ commit }: Pin): boolean => {
    const is = inHistory.get(commit) ?? !!attempt(() => git(root, ["merge-base", "--is-ancestor", commit, head]));
    inHistory.set(commit, is);
    return is;
  };
  for (const [at, pin] of memory.pins.entries()) {
    const [atHead, before] = [texts[2 * at], texts[2 * at + 1]];
    // A file may be missing from another branch without ever having been deleted there.
    if (versionOf(atHead) !== pin.content || (atHead === undefined && !isInHistory(pin))) continue;
    const { file, after } = changes.get(pin.file) ?? { file: pin.file, after: atHead };
    changes.set(pin.file, { file, formerly: pin.formerly, before, after, pinned: { pin, atHead } });
  }
  return [...changes.values()];
}

function pinNewCommits({ root }: Project, top: string, memory: Memory, isFirst: boolean): void {
  const args = ["log", "-g", `-n${MOST_REFLOG_ENTRIES}`, "--no-show-signature", "--date=unix", "--format=%H %gd %gs"];
  const entries =
    attempt(() =>
      git(root, [...args, "HEAD", "--"])
        .toString()
        .split("\n")
        .filter(Boolean),
    ) ?? [];
  const lastRead = memory.reflog === "" ? entries.length : entries.findIndex((one) => versionOf(one) === memory.reflog);
  const unread = isFirst ? 0 : lastRead;
  memory.reflog = versionOf(entries[0]);
  const pins = new Map(memory.pins.map((pin) => [`${pin.content} ${pin.file}`, pin]));
  for (let at = unread - 1; at >= 0; at--) {
    const [, commit] = /^(\w+) \S+ commit(?: \(amend\))?:/.exec(entries[at] ?? "") ?? [];
    const [parent] = entries[at + 1]?.split(" ") ?? [];
    if (!commit || !parent) continue;
    for (const { file, formerly, before, after } of changesBetween(top, root, parent, commit)) {
      const earlier = pins.get(`${versionOf(before)} ${formerly}`) ?? { from: parent, formerly };
      const content = versionOf(after);
      pins.set(`${content} ${file}`, { file, content, commit, from: earlier.from, formerly: earlier.formerly });
    }
  }
  memory.pins = [...pins.values()];
}
