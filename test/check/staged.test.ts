import { expect, test } from "vitest";
import { type Scratch, scratch } from "../support/scratch.ts";
import { commitLimit, grant, pay, unlocking, verdicts } from "./support.ts";

const BROKEN = "LOCK-01 error pay.py";
const staged = (box: Scratch) => verdicts(box.root, { staged: true });
const start = () => scratch({ "pay.py": pay(1) }).enter();

function stage(box: Scratch, limit: number, file = "pay.py") {
  box.write({ [file]: pay(limit) });
  box.git("add", file);
}

/** `main` has limit 2 and `other` has 3, both approved. */
function diverged() {
  const box = start();
  box.git("switch", "-qc", "other");
  commitLimit(box, 3, unlocking(1));
  box.git("switch", "-q", "main");
  commitLimit(box, 2, unlocking(1));
  return box;
}

test("the index is judged, not the working tree", async () => {
  const box = start();
  box.write({ "pay.py": pay(2), "a.ts": "debugger;" });
  expect(await staged(box)).toEqual([]);
  box.git("add", "-A");
  box.write({ "pay.py": pay(1), "a.ts": "" });
  expect(await staged(box)).toEqual(["SLOP-01 warning a.ts", BROKEN]);
});

test("before the first commit", async () => {
  const box = scratch({ "a.ts": "debugger;", "pay.py": pay(1) }, { git: false }).enter();
  box.git("init", "-q");
  box.git("add", "-A");
  expect(await staged(box)).toEqual(["SLOP-01 warning a.ts"]);
});

test("a grant excuses a change, even one given after a rename", async () => {
  const box = start();
  box.git("mv", "pay.py", "b.py");
  stage(box, 2, "b.py");
  expect(await staged(box)).toEqual(["LOCK-01 error b.py"]);
  grant(box.root, 1, "b.py");
  expect(await staged(box)).toEqual(["unlocked agreed"]);
});

test("squashing approved commits needs no grant, but going beyond them does", async () => {
  const box = start();
  commitLimit(box, 2, unlocking(1));
  commitLimit(box, 3, unlocking(2));
  box.git("reset", "-q", "--soft", "HEAD~2");
  expect(await staged(box)).toEqual(["unlocked no longer 1; no longer 2"]);
  stage(box, 4);
  expect(await staged(box)).toEqual([BROKEN]);
});

test.each(["merge", "cherry-pick", "rebase"])("a conflict in a %s may keep either side, and no third", async (how) => {
  const box = diverged();
  expect(() => box.git(how, "other")).toThrow();
  await expect(staged(box)).rejects.toThrow("conflicts");
  for (const limit of [2, 3]) {
    stage(box, limit);
    expect(await staged(box)).toEqual([]);
  }
  stage(box, 4);
  expect(await staged(box)).toContain(BROKEN);
});

test.each(["ours.py", "theirs.py"])("a merge may not drop a lock that one side added: %s", async (file) => {
  const box = scratch().enter();
  box.git("switch", "-qc", "other");
  box.write({ "theirs.py": "# lock: theirs\na = 1\n", "old.ts": "debugger;" });
  box.commit();
  box.git("switch", "-q", "main");
  commitLimit(box, 1, "add", "ours.py");
  box.git("merge", "--no-commit", "other");
  expect(await staged(box)).toEqual([]);
  box.git("rm", "-qf", file);
  expect(await staged(box)).toEqual([`LOCK-01 error ${file}`]);
});

test("an approved commit may be reverted, but not undone by hand", async () => {
  const box = diverged();
  box.git("revert", "--no-commit", "HEAD");
  expect(await staged(box)).toEqual([]);
  box.git("revert", "--quit");
  expect(await staged(box)).toEqual([BROKEN]);
});

test("a whole scan finds unsound locks in any kind of file, ignored or not", async () => {
  const files = { "a.sql": "-- lock:\nselect 1;\n", "b.py": "a = 1\n# lock: nothing below\n", "pay.py": pay(1) };
  const box = scratch({ ...files, "vibelock.yaml": "ignore: [b.py]" }).enter();
  expect(await verdicts(box.root, {})).toEqual(["LOCK-04 warning a.sql", "LOCK-04 warning b.py"]);
});
