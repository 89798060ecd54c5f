import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { lintCommand } from "../../src/hosts/aider/lint-command.ts";
import { quoteWords } from "../../src/shell/quote.ts";
import { vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const FILE = "-it's a.py";

test("Aider's lint command reports a committed edit, and the user's linter runs with or without vibelock", () => {
  const box = scratch({
    ".aider.conf.yml": `lint-cmd:\n  - "python: echo 'mine saw'"\n  - "go: false"\n`,
    [FILE]: "# lock: finance policy\nRATE = 1\n",
  });
  const setup = vibelock(box, ["setup", "--agent", "aider"]);
  expect(setup.stdout).toMatch(/Aider has no tool hooks[\s\S]*commits such an edit all the same/);
  box.commit();
  box.write({ [FILE]: "# lock: finance policy\nRATE = 2\n" });
  box.commit();
  const installed: string = parse(box.read(".aider.conf.yml"))["lint-cmd"].at(-1);
  const lint = (file: string, command = installed) =>
    spawnSync(`${command} ${quoteWords([file])}`, { shell: true, cwd: box.root, env: box.env, encoding: "utf8" });
  const both = { status: 1, stdout: expect.stringMatching(/^-it's a\.py:\d: LOCK-01 .*\nmine saw -it's a\.py\n$/) };

  expect(lint(FILE)).toMatchObject(both);
  expect(lint(FILE, lintCommand("node", []))).toMatchObject(both);
  fs.rmSync(path.join(box.home, ".vibelock/installs"), { recursive: true });
  expect(lint(FILE)).toMatchObject(both);
  fs.rmSync(path.join(box.home, ".vibelock"), { recursive: true });
  expect(lint(FILE)).toMatchObject({ status: 0, stdout: `mine saw ${FILE}\n` });
  expect([lint("a.go").status, lint("a.rs").status]).toEqual([1, 0]);
});
