import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

test("explain gives the verdict, the reason, the alternative and the reading", () => {
  const { status, stdout } = vibelock(scratch(), ["explain", "cd src && sh -c 'git clean -fd'"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Verdict: deny\n\nGIT-03 \(deny\) `git clean -fd` deletes untracked files.*\n {2}Instead: /);
  expect(stdout).toContain("  git clean -fd  (in src)\n");
});

test("--json follows the configuration of --project", () => {
  const box = scratch({ "vibelock.yaml": "rules:\n  GIT-02: ask\n  GIT-03: off\n" });
  const explained = (command: string) =>
    JSON.parse(vibelock(box, ["explain", "--json", "--project", box.root, command], { cwd: box.home }).stdout);
  expect(explained("git reset --hard")).toMatchObject({ verdict: "ask", objections: [{ rule: "GIT-02" }] });
  expect(explained("git clean -f")).toMatchObject({
    verdict: "pass",
    objections: [],
    reading: [{ argv: ["git", "clean", "-f"], cwd: box.root }],
  });
});

test("a rule's ID gives its text", () => {
  const { stdout } = vibelock(scratch(), ["explain", "git-02"]);
  expect(stdout).toMatch(/^GIT-02 No hard reset\n\nDo not run `git reset --hard`[^\n]*\n$/);
});

test("a mistyped ID is an error, and a program with a version is a command", () => {
  const box = scratch();
  expect(vibelock(box, ["explain", "slop-1"])).toMatchObject({ status: 2, stderr: expect.stringContaining("SLOP-01") });
  expect(vibelock(box, ["explain", "gcc-12"]).stdout).toContain("Verdict: pass");
});
