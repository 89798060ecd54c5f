import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { diagnoseGitHooks } from "../../src/git-hooks/diagnose.ts";
import { planSetup } from "../../src/setup/plan.ts";
import { resolveScope, userScope } from "../../src/setup/scope.ts";
import { cleanIn, setUpIn } from "../setup/in-process.ts";
import { type Scratch, scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

const FULL = { profile: "full" as const, agents: ["codex"] };
const HOOK = ".git/hooks/pre-commit";
const OURS = ["git-hook pre-commit", "git-hook commit-msg"];

function script(file: string, text: string) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text, { mode: 0o755 });
}

/** A repository on a machine whose `vibelock` says how it was called. */
function start(exitCode = 0) {
  const box = scratch().enter();
  script(path.join(box.home, ".vibelock/bin/vibelock"), `#!/bin/sh\necho "$1 $2"; exit ${exitCode}\n`);
  return box;
}

function commit({ root, env }: Scratch, cwd = root) {
  const { status, stderr } = spawnSync("git", ["commit", "-qm", "x", "--allow-empty"], { cwd, env, encoding: "utf8" });
  return { status, said: stderr.split("\n").filter(Boolean) };
}

const faults = (box: Scratch) =>
  diagnoseGitHooks(planSetup(resolveScope({ project: box.root }), { agents: [] })).map(({ message }) => message);

describe.skipIf(process.platform === "win32")("git hooks", () => {
  test.each([
    [0, 0],
    [1, 1],
    [2, 0],
  ])("when vibelock exits with %i, the commit does with %i", (exitCode, status) => {
    const box = start(exitCode);
    setUpIn(box.root, FULL);
    expect(commit(box).status).toBe(status);
  });

  test.each([
    ["sh", '#!/bin/sh\necho "$(basename "$0") $1 $(cat) $(cat "$(dirname "$0")/data")"; exit 7'],
    [
      "sh that starts itself",
      '#!/bin/sh\n[ "$AGAIN" ] || AGAIN=1 exec sh "$0" "$@"\necho "commit-msg $1 $(cat) near"; exit 7',
    ],
    ["bash", '#!/usr/bin/env bash\n[[ $0 == "$BASH_SOURCE" ]] && echo "$(basename "$0") $1 $(cat) near"; exit 7'],
    [
      "node",
      `#!/usr/bin/env node
const [, self, arg] = process.argv, read = require("fs").readFileSync, { basename, dirname } = require("path");
console.log(basename(self), arg, read(0, "utf8"), read(dirname(self) + "/data", "utf8")); process.exit(7);`,
    ],
  ])("an earlier hook in %s keeps its name, folder, arguments, input and exit code", (_, text) => {
    const box = start();
    script(box.path(".git/hooks/commit-msg"), text);
    box.write({ ".git/hooks/data": "near" });
    const before = treeOf(box.root);
    setUpIn(box.root, FULL);
    const run = spawnSync(".git/hooks/commit-msg", ["a b"], {
      cwd: box.root,
      env: box.env,
      input: "in",
      encoding: "utf8",
    });
    expect([run.status, run.stdout, run.stderr]).toEqual([7, "commit-msg a b in near\n", ""]);
    cleanIn(box.root);
    expect(treeOf(box.root)).toEqual(before);
  });

  test("a linked hook runs first, and core puts it back", () => {
    const box = start();
    script(box.path("tools/dispatch"), '#!/bin/sh\nbasename "$0"\n');
    fs.symlinkSync("../../tools/dispatch", box.path(HOOK));
    const before = treeOf(box.path(".git/hooks"));
    setUpIn(box.root, FULL);
    expect(setUpIn(box.root, FULL).steps).toEqual([]);
    expect(commit(box).said).toEqual(["pre-commit", ...OURS]);
    setUpIn(box.root, { profile: "core", agents: [] });
    expect(treeOf(box.path(".git/hooks"))).toEqual(before);
  });

  test("a tracked folder names no machine, and a teammate without vibelock gets one line", () => {
    const box = scratch().enter();
    box.git("config", "core.hooksPath", ".githooks");
    setUpIn(box.root, FULL);
    expect(box.read(".githooks/pre-commit")).not.toContain(box.base);
    expect(commit(box)).toEqual({ status: 0, said: [expect.stringContaining("vibelock is not installed")] });
  });

  test("a shared folder and a global install are left without, and told so", () => {
    const box = start();
    const shared = path.join(box.home, "hooks");
    box.git("config", "core.hooksPath", shared);
    expect(setUpIn(box.root, FULL).gitHooks.problems[0]?.message).toContain("other repositories may share");
    expect(fs.existsSync(shared)).toBe(false);
    expect(planSetup(userScope(), FULL).gitHooks.problems[0]?.message).toContain("global install");
  });

  test("worktrees share them, and a project that has none leaves them alone", () => {
    const box = start();
    const linked = path.join(box.base, "linked");
    box.git("worktree", "add", "-q", linked);
    setUpIn(linked, FULL);
    setUpIn(box.root, { agents: ["codex"] });
    expect([commit(box).said, commit(box, linked).said]).toEqual([OURS, OURS]);
  });

  test("they stay until the last project of a repository is cleaned", () => {
    const box = start();
    box.write({ "a/x": "", "b/x": "" });
    for (const folder of ["a", "b"]) setUpIn(box.path(folder), FULL);
    cleanIn(box.path("a"));
    expect(box.exists(HOOK)).toBe(true);
    cleanIn(box.path("b"));
    expect(box.exists(HOOK)).toBe(false);
  });

  test("with husky 9 they are in the project's scripts, ahead of an exit", () => {
    const box = start();
    box.write({ ".husky/pre-commit": "echo theirs\nexit 0\n" });
    for (const hook of ["pre-commit", "commit-msg", "pre-push"])
      script(box.path(`.husky/_/${hook}`), `#!/bin/sh\nsh -e .husky/${hook} "$@"`);
    box.git("config", "core.hooksPath", ".husky/_");
    const before = treeOf(box.path(".husky"));
    setUpIn(box.root, FULL);
    expect(setUpIn(box.root, FULL).steps).toEqual([]);
    expect([commit(box).said, faults(box)]).toEqual([[OURS[0], "theirs", OURS[1]], []]);
    cleanIn(box.root);
    expect(treeOf(box.path(".husky"))).toEqual(before);
  });

  test("doctor finds one that was replaced or switched off, and setup mends it", () => {
    const box = start();
    setUpIn(box.root, FULL);
    script(box.path(HOOK), "#!/bin/sh\necho newer\n");
    fs.chmodSync(box.path(".git/hooks/commit-msg"), 0o644);
    expect(faults(box)).toEqual([expect.stringContaining("does not call"), expect.stringContaining("not executable")]);
    setUpIn(box.root, FULL);
    expect([commit(box).said, faults(box)]).toEqual([["newer", ...OURS], []]);
  });
});
