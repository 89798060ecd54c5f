import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.ts";
import { contextIn, passes, refuses, stopped, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("the whole tree", () => {
  refuses(
    "GIT-04",
    `
    git checkout HEAD~1 -- ./
    git checkout topic .
    git checkout -- '*'
    git checkout *
    git checkout -qf topic
    git switch --force -c topic
    git restore --staged --worktree :/
    cd src && git restore ..
    git -C ../other checkout .
    git restore "$(git rev-parse --show-toplevel)"
    git checkout-index -af
    git read-tree -u --reset HEAD
  `,
  );
  passes(`
    git checkout -B topic upstream/topic
    git checkout topic --
    git checkout "$branch"
    git checkout ...main
    git switch --force-create topic
    git restore --staged .
    git checkout-index -af --prefix=/tmp/copy/
    git merge --abort
    git branch -D topic
    git add -f dist
  `);
});

describe("named files", () => {
  refuses(
    "GIT-05",
    `
    git checkout src/
    git checkout HEAD -- ui/tab-bar.ts
    git checkout -f -- a.ts
    git checkout '*.snap'
    git checkout --theirs a.ts
    git restore -s HEAD~2 a.ts
    git diff --name-only | xargs git checkout --
    cd src && git checkout .
  `,
  );
});

describe("stashes and remote branches", () => {
  refuses("GIT-06", "git stash drop -q stash@{1}\ngit -C lib stash clear");
  refuses(
    "GIT-07",
    "git push upstream --delete topic\ngit push -d upstream topic\ngit push upstream :topic\ngit push --prune",
  );
  passes(`
    git stash push -m drop
    git stash pop
    git stash drop -h
    git push upstream :
    git push -nd upstream topic
    git fetch --prune
  `);
});

test("a word is a path only if it is on disk and no branch", async () => {
  const box = scratch({ "src/a.ts": "", "docs/a.md": "" }).enter();
  box.git("branch", "docs");
  const discards = ["git checkout src", "git checkout src/a.ts", "git checkout docs docs"];
  expect(await stopped([...discards, "git checkout docs", "git checkout lib"], contextIn(box.root))).toEqual(discards);
});

test("a forced removal asks only where changes would be lost", async () => {
  const box = scratch({ "clean.ts": "", "changed.ts": "" }).enter();
  for (const name of ["idle", "busy"]) box.git("worktree", "add", "-q", `../${name}`);
  box.write({ "changed.ts": "work", "../busy/new.ts": "work" });
  const losing = ["git rm -f changed.ts", "git rm -rf .", "git worktree remove --force ../busy"];
  const safe = ["git rm -f clean.ts", "git rm changed.ts", "git worktree remove -f ../idle"];
  expect(await stopped([...losing, ...safe], contextIn(box.root))).toEqual(losing);
});

test("taking one side of a conflict passes", async () => {
  const box = scratch({ "a.ts": "" }).enter();
  box.write({ ".git/MERGE_HEAD": "" });
  const commands = ["git checkout --theirs -- a.ts", "git restore --ours .", "git checkout -- a.ts"];
  expect(await stopped(commands, contextIn(box.root))).toEqual(commands.slice(2));
});
