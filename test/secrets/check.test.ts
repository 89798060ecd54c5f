import { createColors } from "picocolors";
import { expect, onTestFinished, test, vi } from "vitest";
import { formatScan, scanAsJson } from "../../src/check/report.ts";
import { runCheck } from "../../src/check/run.ts";
import { commitMsg, preCommit } from "../../src/git-hooks/run.ts";
import { verdicts } from "../check/support.ts";
import { scratch } from "../support/scratch.ts";
import { GUESS, TOKEN } from "./samples.ts";

test("a guess in a test or a manual is only a note, and a known format is still an error", async () => {
  const box = scratch({ "test/a.cfg": GUESS, "README.md": GUESS, "test/b.cfg": TOKEN }).enter();
  expect(await verdicts(box.root, {})).toEqual(["SEC-02 error test/b.cfg"]);
  expect(await verdicts(box.root, { all: true })).toContain("SEC-20 note README.md");
});

test("check reads every text file that git does not ignore", async () => {
  const files = { "a.cfg": GUESS, "dist/a.min.js": TOKEN, ".env.example": TOKEN, ".env": TOKEN, "local.txt": TOKEN };
  const box = scratch({ ".gitignore": ".env\nlocal.txt\n", ...files }).enter();
  expect(await verdicts(box.root, {})).toEqual([
    "SEC-02 error .env.example",
    "SEC-20 warning a.cfg",
    "SEC-02 error dist/a.min.js",
  ]);
  box.write({
    "vibelock.yaml": "rules: { SEC-20: off }\noverrides: [{ paths: [dist/**], rules: { SEC-02: warning } }]",
  });
  expect(await verdicts(box.root, {})).toEqual(["SEC-02 error .env.example", "SEC-02 warning dist/a.min.js"]);
  box.write({ ".vibelock/setup.json": '{"dlp": false}' });
  expect(await verdicts(box.root, {})).toEqual([]);
});

test("a change answers only for its new secrets", async () => {
  const box = scratch({ "old.txt": `${TOKEN}\n` }).enter();
  box.write({ "old.txt": `first\n${TOKEN}\n`, "staged.txt": TOKEN });
  box.git("add", ".");
  box.write({ "staged.txt": "gone from the disk", "untracked.txt": TOKEN });
  expect(await verdicts(box.root, { staged: true })).toEqual(["SEC-02 error staged.txt"]);
  expect(await verdicts(box.root, { baseRef: "HEAD" })).toEqual(["SEC-02 error untracked.txt"]);
});

test("no output repeats a secret, even beside another finding", async () => {
  const code = (limit: number) =>
    `# lock: for ${TOKEN}\nlimit = ${limit}\ntry:\n    f("${TOKEN}")\nexcept Exception:\n    pass\n`;
  const box = scratch({ "a.py": code(1) }).enter();
  box.write({ "a.py": code(2) });
  for (const [request, rule] of [
    [{}, "U-17"],
    [{ baseRef: "HEAD" }, "LOCK-01"],
  ] as const) {
    const scan = await runCheck([], { project: box.root, ...request });
    const output = formatScan(scan, createColors(false)) + JSON.stringify(scanAsJson(scan));
    expect(output).toContain(rule);
    expect(output).not.toContain(TOKEN.slice(4, 16));
  }
});

test("a commit is refused for its content or its message, but not for the diff below the scissors", async () => {
  const box = scratch().enter();
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(box.root);
  onTestFinished(() => cwd.mockRestore());
  const refuses = async (message: string) => {
    box.write({ ".git/COMMIT_EDITMSG": message });
    return (await commitMsg(".git/COMMIT_EDITMSG")).refused;
  };
  expect(await refuses(`Use ${TOKEN}\n`)).toBe(true);
  expect(await refuses(`Drop it\n# ${"-".repeat(24)} >8 ${"-".repeat(24)}\n-${TOKEN}\n`)).toBe(false);
  box.write({ "a.txt": TOKEN });
  box.git("add", ".");
  expect((await preCommit()).refused).toBe(true);
});
