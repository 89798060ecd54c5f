import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { isAmending } from "../../src/git/amend.ts";
import { settleTrailers } from "../../src/locks/commit/message.ts";
import { commitLimit, grant, idOf, pay, unlocking, verdicts } from "../check/support.ts";
import { type Scratch, scratch } from "../support/scratch.ts";

vi.mock("../../src/git/amend.ts");

const BROKEN = "LOCK-01 error pay.py";
const since = (box: Scratch) => verdicts(box.root, { baseRef: "f" });

function start() {
  const box = scratch({ "pay.py": pay(1) }).enter();
  box.git("branch", "f");
  return box;
}

/** `main` has limit 2, rebased over the approved limit 3 of `f`. */
function rebased(message: string) {
  const box = start();
  box.git("switch", "-q", "f");
  commitLimit(box, 3, unlocking(1));
  box.git("switch", "-q", "main");
  commitLimit(box, 2, message);
  box.git("rebase", "-q", "-X", "theirs", "f");
  return box;
}

/** What the commit-msg hook makes of a message when nothing is staged. */
function settled(box: Scratch, message: string, amends: boolean): string {
  vi.mocked(isAmending).mockReturnValue(amends);
  const file = path.join(box.base, "message");
  fs.writeFileSync(file, `${message}\n`);
  expect(settleTrailers(file, [projectAt(box.root)], [])).toEqual([]);
  return fs.readFileSync(file, "utf8").trim();
}

test("a trailer outlives a rebase over another change to its lock, and covers nothing later", async () => {
  const box = rebased(unlocking(1));
  expect(await since(box)).toEqual(["unlocked no longer 1"]);
  commitLimit(box, 4);
  expect(await since(box)).toEqual([BROKEN]);
});

test("an ID that the lock never had approves nothing, until an empty commit does", async () => {
  const box = rebased(unlocking(9));
  expect(await since(box)).toEqual([BROKEN]);
  grant(box.root, 2);
  box.git("commit", "-q", "--allow-empty", "-m", settled(box, unlocking(2), false));
  expect(await since(box)).toEqual(["unlocked no longer 2"]);
});

test("an amend under a grant adds the trailer for the commit's own change", async () => {
  const box = start();
  commitLimit(box, 2);
  expect(settled(box, "Raise", true)).toBe("Raise");
  grant(box.root, 2);
  expect(settled(box, "Raise", false)).toBe("Raise");
  const message = settled(box, "Raise", true);
  expect(message).toBe(`Raise\n\nVibelock-Unlock: ${idOf(1)} agreed`);
  box.git("commit", "-q", "--amend", "-m", message);
  expect(await since(box)).toEqual(["unlocked agreed"]);
  expect(settled(box, message, true)).toBe(message);
});
