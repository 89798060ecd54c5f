import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { grant, idOf, pay, unlocking } from "../check/support.ts";
import { vibelock } from "../support/cli.ts";
import { installed } from "../support/hooks.ts";
import { type Scratch, scratch } from "../support/scratch.ts";

const FULL = ["--profile", "full", "--agent", "codex"];
const TRAILER = `Vibelock-Unlock: ${idOf(1)} agreed`;
const REFUSED = { status: 1, stderr: expect.stringContaining(`vibelock unlock ${idOf(1)}`) };
const SILENT = { status: 0, stderr: "" };

function git(box: Scratch, args: string[], env = {}) {
  const { status, stderr } = spawnSync("git", args, { cwd: box.root, env: { ...box.env, ...env }, encoding: "utf8" });
  return { status, stderr };
}

const lastMessage = (box: Scratch) => box.git("log", "-1", "--format=%B").trim();

test("a broken lock is refused however it is staged, and only then", () => {
  const box = installed({ "pay.py": pay(1), "a.ts": "" }, FULL);
  box.write({ "pay.py": pay(2), "a.ts": "debugger;\n" });
  expect(git(box, ["commit", "-qam", "all"])).toEqual(REFUSED);
  expect(git(box, ["commit", "-qm", "one", "pay.py"]).stderr).toMatch(/finance policy[\s\S]*ask the user/);
  const otherIndex = { GIT_INDEX_FILE: path.join(box.base, "index") };
  git(box, ["add", "-A"], otherIndex);
  expect(git(box, ["commit", "-qm", "other"], otherIndex)).toEqual(REFUSED);
  box.git("add", "pay.py");
  expect(git(box, ["commit", "-qm", "rest", "a.ts"])).toEqual({
    status: 0,
    stderr: expect.stringContaining("SLOP-01"),
  });
  expect(vibelock(box, ["check", "--staged"]).status).toBe(1);
});

test("a grant yields a trailer that outlives rewriting, and that CI accepts", () => {
  const box = installed({ "pay.py": pay(1) }, FULL).enter();
  box.commit("set up");
  box.git("switch", "-qc", "work");
  const forged = git(box, ["commit", "--allow-empty", "-qm", unlocking(1)]);
  expect(forged).toEqual({ status: 1, stderr: expect.stringContaining("No grant backs") });

  grant(box.root, 1);
  box.write({ "pay.py": pay(2) });
  expect(git(box, ["commit", "-qav"], { GIT_EDITOR: "true" }).stderr).toContain("empty commit message");
  expect(git(box, ["commit", "-qam", "Raise"])).toEqual(SILENT);
  expect(lastMessage(box)).toBe(`Raise\n\n${TRAILER}`);

  fs.rmSync(projectAt(box.root).stateDir, { recursive: true });
  expect(git(box, ["commit", "-q", "--amend", "--no-edit"])).toEqual(SILENT);
  expect(git(box, ["commit", "-q", "--amend", "-m", "Reworded"])).toEqual(SILENT);
  expect(lastMessage(box)).toBe(`Reworded\n\n${TRAILER}`);
  box.commit("Later");
  expect(lastMessage(box)).toBe("Later");
  const rewrite = { GIT_EDITOR: "true", GIT_SEQUENCE_EDITOR: "sed -i.bak -e 1s/pick/reword/ -e 2s/pick/squash/" };
  expect(git(box, ["rebase", "-qi", "main"], rewrite).status).toBe(0);

  const { status, stdout } = vibelock(box, ["check", "--base-ref", "main", "--json"]);
  expect([status, JSON.parse(stdout).unlocked]).toMatchObject([0, [{ id: idOf(1), file: "pay.py", why: "agreed" }]]);
  expect(vibelock(box, ["check", "--base-ref", "main"]).stdout).toMatch(/Unlocked, for review[\s\S]*Why: agreed/);
  expect(vibelock(box, ["check", "--base-ref", "nope"]).status).toBe(2);

  for (const [at, steps] of [
    [["merge", "--no-ff", "work"]],
    [["cherry-pick", "--edit", "work"], ["revert", "--no-commit", "HEAD"], ["commit"]],
    [
      ["merge", "--squash", "work"],
      ["commit", "-m", "Squashed"],
    ],
  ].entries()) {
    box.git("switch", "-qc", `try-${at}`, "main");
    for (const step of steps)
      expect(git(box, step, { GIT_EDITOR: "true" }), step.join(" ")).toMatchObject({ status: 0 });
  }
  expect(lastMessage(box)).toBe(`Squashed\n\n${TRAILER}`);
});

test("a project in a subfolder is guarded in a linked worktree", () => {
  const box = scratch({ "app/pay.py": pay(1), "pay.py": pay(1) }).enter();
  vibelock(box, ["setup", "--project", "app", ...FULL]);
  box.commit("set up");
  box.git("worktree", "add", "-q", "../linked");
  box.write({ "../linked/app/pay.py": pay(2), "../linked/pay.py": pay(2) });
  const commit = () => git(box, ["-C", "../linked/app", "commit", "-qam", "Raise"]);
  expect(commit()).toEqual(REFUSED);
  grant(path.join(box.base, "linked/app"), 1);
  expect(commit()).toEqual(SILENT);
});
