import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { scratch } from "../support/scratch.ts";
import { contextIn, stopped } from "./support.ts";

/** Of these commands, the ones that are refused in `cwd`. None is run. */
function refusedIn(cwd: string, commands: string[]): Promise<string[]> {
  return stopped(commands, contextIn(cwd), "FS-01");
}

test("a project and a home in the temporary folder are still protected", async () => {
  const box = scratch().enter();
  vi.stubEnv("TMPDIR", path.dirname(box.base));
  const refused = ["rm -rf .", "rm -rf .git", "rm -rf ~", "rm -rf ~/notes", "rm -rf ..", "rm -rf ../pro*"];
  refused.push("rm -rf $TMPDIR/*", "rm -rf $TMPDIR/vibelock-test-*/project/.git");
  const passing = ["rm -rf dist", "rm -rf ../scratch", "rm -rf ../scratch-*", "rm -rf $(mktemp -d)"];
  expect(await refusedIn(box.root, [...refused, ...passing])).toEqual(refused);
});

test("a link is followed only where rm follows it", async () => {
  const box = scratch({ "src/a.ts": "", "deps/real/a.js": "" }).enter();
  fs.mkdirSync(path.join(box.home, "notes"));
  fs.symlinkSync(path.join(box.home, "notes"), box.path("deps/notes"));
  fs.symlinkSync(box.path("src"), box.path("deps/source"));
  const refused = [
    "deps/notes/",
    "deps/notes/*",
    "deps/notes/old",
    "deps/notes/../x",
    "deps/*/old",
    "deps/source/../.git",
  ];
  const passing = ["deps/notes", "deps", "deps/*", "deps/source/", "deps/r*/old"];
  const removal = (target: string) => `rm -rf ${target}`;
  expect(await refusedIn(box.root, [...refused, ...passing].map(removal))).toEqual(refused.map(removal));
});

test("a project reached through a link is the same project", async () => {
  const box = scratch().enter();
  const link = path.join(box.home, "shortcut");
  fs.symlinkSync(box.root, link);
  expect(await refusedIn(link, ["rm -rf *", "rm -rf dist", "rm -rf ~/shortcut/dist"])).toEqual(["rm -rf *"]);
});

test("a linked worktree protects the repository that it belongs to", async () => {
  const box = scratch().enter();
  box.git("worktree", "add", "-q", "../second");
  const refused = ["rm -rf .git", "rm -rf ../project", "rm -rf ../project/.git/objects"];
  expect(await refusedIn(path.join(box.base, "second"), [...refused, "rm -rf dist"])).toEqual(refused);
});

test("an agent started in the home folder cannot delete its top folders", async () => {
  const box = scratch().enter();
  expect(await refusedIn(box.home, ["rm -rf .ssh", "rm -rf app/dist"])).toEqual(["rm -rf .ssh"]);
});

test("TMPDIR is temporary inside the home folder, but cannot make all of it so", async () => {
  const box = scratch().enter();
  vi.stubEnv("TMPDIR", path.join(box.home, "tmp"));
  expect(await refusedIn(box.root, ["rm -rf ~/tmp/x", "rm -rf ~/x"])).toEqual(["rm -rf ~/x"]);
  vi.stubEnv("TMPDIR", box.home);
  expect(await refusedIn(box.root, ["rm -rf ~/x"])).toEqual(["rm -rf ~/x"]);
});
