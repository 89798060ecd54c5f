import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { sweepWorktrees } from "../../src/gc/worktrees/sweep.ts";
import { type Files, scratch, writeFiles } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { age } from "./support.ts";

function repository() {
  const box = scratch({ "a.txt": "a\n", ".gitignore": ".env\nnode_modules\ndist\n.claude\n" }).enter();
  box.git("config", "status.showUntrackedFiles", "no");
  const add = (folder: string, ...flags: string[]) => {
    const root = path.resolve(box.root, folder);
    box.git("worktree", "add", "-q", ...flags, root);
    const git = (...args: string[]) => box.git("-C", root, ...args);
    const write = (files: Files) => writeFiles(root, files);
    return { root, git, write, commit: () => git("commit", "-q", "--allow-empty", "-m", folder) };
  };
  const sweep = (dryRun = false, from = box.root) => sweepWorktrees(projectAt(from), { days: 7, dryRun });
  return { box, add, sweep };
}

test("only agents' idle worktrees go, and their branches stay", () => {
  const { box, add, sweep } = repository();
  const merged = add(".claude/worktrees/merged");
  merged.commit();
  merged.write({ "node_modules/x/index.js": "", "dist/a.js": "" });
  box.git("merge", "-q", "merged");
  const gone = [
    merged,
    add("../home/.codex/worktrees/a1/it's 100%", "--detach"),
    add("../project.worktrees/copilot-worktree-1"),
  ];
  const [edited, current] = [add("../home/.cursor/worktrees/p/edited"), add(".claude/worktrees/current")];
  const staying = [edited, current, add("../mine"), add(".worktrees/also-mine")];
  age(box.base, 8);
  fs.utimesSync(path.join(edited.root, "a.txt"), new Date(), new Date());

  const before = treeOf(box.base);
  const planned = sweep(true, current.root);
  expect(treeOf(box.base)).toEqual(before);
  expect(sweep(false, current.root)).toEqual(planned);
  expect([...gone, ...staying].filter(({ root }) => fs.existsSync(root))).toEqual(staying);
  expect(box.git("branch", "--list", "merged")).toContain("merged");
});

test("any work keeps a worktree, with the reason", () => {
  const { box, add, sweep } = repository();
  const at = (name: string, ...flags: string[]) => add(`.claude/worktrees/${name}`, ...flags);
  at("changed").write({ "a.txt": "b\n" });
  at("untracked").write({ "new.txt": "" });
  at("env").write({ ".env": "A=1", "dist/.env.local": "" });
  at("unmerged").commit();
  at("detached", "--detach").commit();
  at("locked").git("worktree", "lock", "--reason", "on a stick", ".");
  at("bisecting").git("bisect", "start");
  const [left, stashed, hidden] = [at("left", "--detach"), at("stashed"), at("hidden")];
  left.commit();
  left.git("checkout", "-q", "--detach", "main");
  stashed.write({ "a.txt": "b\n" });
  stashed.git("stash", "-q");
  hidden.git("update-index", "--assume-unchanged", "a.txt");
  hidden.write({ "a.txt": "b\n" });
  age(box.base, 8);

  expect(Object.fromEntries(sweep().map((one) => [path.basename(one.path), one.reasons.join("; ")]))).toEqual({
    changed: "uncommitted changes (a.txt)",
    untracked: "untracked files (new.txt)",
    env: "ignored files that no build makes (.env, dist/)",
    unmerged: "1 unmerged commit",
    detached: "1 commit on no branch",
    left: "1 commit on no branch",
    locked: "locked (on a stick)",
    bisecting: "a bisection in progress",
    stashed: "stashed work",
    hidden: "files that git was told not to watch (a.txt)",
  });
});
