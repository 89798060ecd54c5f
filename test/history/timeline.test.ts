import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { parseSince } from "../../src/history/since.ts";
import { timelineOf } from "../../src/history/timeline.ts";
import { findLocks } from "../../src/locks/find.ts";
import { type Files, scratch } from "../support/scratch.ts";

const code = (fee: number, rest = "") => `# lock: agreed fee\nFEE = ${fee}\n\n\ndef other():\n    return 1${rest}\n`;
const read = (root: string, since?: Date, limit = Infinity) => timelineOf(projectAt(root), since, limit);

test("tells what happened to locks, guards, rules, config and skills", async () => {
  const box = scratch({ "a.py": code(1), "vibelock.yaml": "rules:\n  TS-03: warning\n" }).enter();
  const commit = (message: string, files: Files) => {
    box.write(files);
    box.commit(message);
  };
  commit("beside", { "a.py": code(1, " + 1"), "notes.txt": "x" });
  commit("raise", { "a.py": code(2) });
  commit(`agreed\n\nVibelock-Unlock: ${findLocks("a.py", code(2))[0].id} new contract`, { "a.py": code(3) });
  box.git("mv", "a.py", "b.py");
  commit("move", { ".vibelock/guards/python/x.yaml": "id: X-1\n", ".claude/skills/s/SKILL.md": "s", "AGENTS.md": "r" });
  fs.rmSync(box.path("AGENTS.md"));
  commit("drop", { "b.py": "FEE = 3\n", "vibelock.yaml": "rules:\n  TS-03: off\n" });

  const { commits } = await read(box.root);
  expect(
    commits.map(({ subject, changes }) => [subject, ...changes.map((one) => `${one.kind} ${one.action}`)]),
  ).toEqual([
    ["drop", "lock removed", "rule removed", "config changed"],
    ["move", "lock moved", "skill added", "guard added", "rule added"],
    ["agreed", "lock unlocked"],
    ["raise", "lock changed"],
    ["start", "lock added", "config added"],
  ]);
  expect(commits[0].changes[2].detail).toBe("rules.TS-03: warning → off");
  expect(commits[2].changes[0]).toMatchObject({ file: "a.py", reason: "agreed fee", why: "new contract" });
  expect(await read(box.root, undefined, 2)).toMatchObject({ commits: commits.slice(0, 2), truncated: true });
  expect((await read(box.root, new Date(Date.now() + 60_000))).commits).toEqual([]);

  box.git("clone", "-q", "--depth=2", `file://${box.root}`, "../shallow");
  expect(await read(path.join(box.base, "shallow"))).toMatchObject({
    commits: [{ subject: "drop" }],
    notices: [expect.stringContaining("shallow")],
  });
});

test("says when there is no repository, or no commit", async () => {
  const box = scratch({}, { git: false }).enter();
  await expect(read(box.root)).rejects.toThrow("not in a git repository");
  box.git("init", "-q");
  expect((await read(box.root)).notices).toEqual(["This branch has no commits yet."]);
});

test.for(["2026-03-01", "2026/3/1", "2026-03", "2026", "2026-03-01 00:00"])("--since %s is local midnight", (text) => {
  expect(parseSince(text)).toEqual(new Date(2026, text === "2026" ? 0 : 2, 1));
});

test.for(["14", "14d", "2w", "2 weeks ago", "2.weeks.ago"])("--since %s is a fortnight", (text) => {
  expect((Date.now() - parseSince(text).getTime()) / 86_400_000).toBeCloseTo(14, 0);
});

test.for(["", "soon", "2026-02-30", "2026-13-01", "-3", "5m"])("--since %j is refused", (text) => {
  expect(() => parseSince(text)).toThrow("cannot read");
});
