import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { addTypeScript, TS } from "../build/support.ts";
import { vibelock } from "../support/cli.ts";
import { installed } from "../support/hooks.ts";
import { type Scratch, scratch } from "../support/scratch.ts";

const FULL = ["--profile", "full", "--agent", "codex"];
const BAD = 'export const a: number = "";\n';
const SILENT = { status: 0, stderr: "" };
const refused = (text: string) => ({ status: 1, stderr: expect.stringContaining(text) });

function git(box: Scratch, ...args: string[]) {
  const { status, stderr } = spawnSync("git", args, { cwd: box.root, env: box.env, encoding: "utf8" });
  return { status, stderr };
}

test("a commit answers for what it stages, and for no other error", () => {
  const box = installed({ ...TS, "old.ts": BAD, "a.ts": "", "b.ts": "" }, FULL);
  addTypeScript(box);
  box.write({ "a.ts": BAD });
  box.git("add", "a.ts");
  box.write({ "a.ts": "export const a = 1;\n" });
  expect(git(box, "commit", "-qm", "x")).toEqual(refused("BUILD-01 a.ts:1"));
  box.git("add", "a.ts");
  box.write({ "a.ts": BAD, "b.ts": BAD, "untracked.ts": "(" });
  expect(git(box, "commit", "-qm", "x")).toEqual(SILENT);
  expect(git(box, "commit", "-qm", "x", "b.ts")).toEqual(refused("BUILD-01 b.ts:1"));
});

test("attribution is refused only where the config asks", () => {
  const box = installed({}, FULL);
  const commit = () =>
    git(box, "commit", "--allow-empty", "-qm", "x\n\nCo-Authored-By: Claude <noreply@anthropic.com>");
  expect(commit()).toEqual(SILENT);
  box.write({ "vibelock.yaml": "git:\n  refuseAttribution: true\n" });
  expect(commit()).toEqual(refused("GIT-21"));
});

test("a protected branch only moves forward, and an earlier hook still gets the refs", () => {
  const box = scratch();
  box.commit("second");
  box.git("init", "-q", "--bare", "../remote");
  fs.writeFileSync(box.path(".git/hooks/pre-push"), "#!/bin/sh\ncat >../refs\n", { mode: 0o755 });
  vibelock(box, ["setup", ...FULL]);
  const push = (...args: string[]) => git(box, "push", "-q", "../remote", ...args);
  expect(push("HEAD~:refs/heads/main", "HEAD:refs/heads/fix/main", "HEAD:refs/heads/release/1")).toEqual(SILENT);
  expect(box.read("../refs")).toMatch(/^(?:HEAD\S* \w+ refs\S+ 0+\n){3}$/);
  expect(push("main")).toEqual(SILENT);
  expect([push("main"), box.read("../refs")]).toEqual([SILENT, ""]);
  expect(push("+HEAD~:main")).toEqual(refused("drops commits from the protected branch main"));
  expect(push(":release/1")).toEqual(refused("deletes the protected branch release/1"));
  expect(push("+HEAD~:fix/main")).toEqual(SILENT);
  box.write({ "vibelock.yaml": "git:\n  protectedBranches: []\n" });
  expect(push("+HEAD~:main")).toEqual(SILENT);
});
