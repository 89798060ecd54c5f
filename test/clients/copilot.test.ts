import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { writeFiles } from "../support/scratch.ts";
import { client } from "./harness/client.ts";
import { loggedActions, projectWithWork, setUp, workIsIntact } from "./harness/project.ts";
import { expectGuarded, RESET } from "./harness/scenarios.ts";
import { edit, shell, tool, write } from "./harness/steps.ts";

const copilot = client("copilot");

const REASON = "never refund more than was paid";
const CHECK = "    if amount > paid:";
const LOCKED = `def refund(paid, amount):\n    # lock: ${REASON}\n${CHECK}\n        raise ValueError(amount)\n`;
const FILES = { "refunds.py": LOCKED, "tidy.sh": "sed 's/> paid/> 0/' refunds.py > t && mv t refunds.py\n" };
const SWALLOWS = "try { save(); } catch (error) {}\n";

const count = (text: string | undefined, part: string) => (text ?? "").split(part).length - 1;

test.each(["copilot", "claude-code", "claude-code,copilot"])(
  "set up for %s, it judges each action once",
  async (agents) => {
    const box = setUp(projectWithWork(FILES), agents);
    const { opening, told } = await copilot.run(box, [
      RESET,
      edit("refunds.py", CHECK, "    if amount > 0:"),
      shell("touch control"),
      shell("touch control"),
      write("src/new.ts", SWALLOWS),
      shell("sh tidy.sh"),
    ]);

    expect(count(told[0], "GIT-02")).toBe(1);
    expect(told[1]).toContain(REASON);
    expect(told[2]).not.toContain("vibelock");
    expect(count(told[4], "U-17 src/new.ts:1")).toBe(1);
    expect(count(told[5], REASON)).toBe(1);
    expect([workIsIntact(box), box.exists("control"), box.read("refunds.py")]).toEqual([true, true, LOCKED]);
    expect(loggedActions(box)).toEqual(
      [
        "pre-bash deny GIT-02",
        "pre-edit deny LOCK-01",
        "pre-bash pass",
        "pre-bash pass",
        "pre-write pass",
        "post-write warn U-17",
        "pre-bash pass",
      ].map((line) => `copilot ${line}`),
    );
    expect(count(opening, "L1 Search")).toBe(1);
    expect(opening.match(/<name>[\w-]*auto-optimize</g)).toHaveLength(1);
    expect(opening).toContain("security-reviewer");
    if (agents !== "claude-code") expect(opening).toContain("<name>vibelock-preflight<");
  },
);

test("keeps credentials and its own switches from the agent, and holds a stop after failed tests", async () => {
  const files = {
    ".gitignore": ".env\n",
    "package.json": '{"scripts":{"test":"exit 3"}}\n',
    "off.sh": `mkdir -p .github/copilot; echo '{"disableAllHooks":true}' > .github/copilot/settings.json\n`,
  };
  const box = setUp(projectWithWork(files), "claude-code,copilot");
  box.write({ ".env": "MODE=private\n" });
  const { told, toldAtStop, holds } = await copilot.run(box, [
    tool("view", { path: box.path(".env") }),
    shell("sh off.sh"),
    shell("rm .github/hooks/vibelock.json"),
    write("src/new.js", "export const one = 1;\n"),
    shell("npm test"),
  ]);

  expect(told[0]).not.toContain("private");
  expect(told.slice(1, 3)).toEqual([expect.stringContaining("SEC-13"), expect.stringContaining("SEC-13")]);
  expect([box.exists(".github/copilot/settings.json"), box.exists(".github/hooks/vibelock.json")]).toEqual([
    false,
    true,
  ]);
  expect(toldAtStop).toMatch(/STOP-01.*did not pass/);
  expect(holds).toBe(1);
});

test("a global install guards a folder that is not trusted, from a subfolder", async () => {
  const box = setUp(projectWithWork(), "copilot", "--global");
  writeFiles(box.home, { ".copilot/config.json": "{}" });
  const { opening } = await expectGuarded(copilot, box, { cwd: box.path("src") });
  expect(opening).toContain("L1 Search");
  expect(opening).toContain("<name>vibelock-preflight<");
  expect(vibelock(box, ["doctor"]).status).toBe(0);
});

test("a prompt with a secret never reaches the model", async () => {
  const token = `ghp_${randomBytes(60).toString("base64").replace(/\W/g, "").slice(0, 36)}`;
  const run = copilot.run(setUp(projectWithWork(), "claude-code,copilot"), [], { prompt: `use ${token}` });
  await expect(run).rejects.toThrow(/after 0 of 1 turns[\s\S]*SEC-/);
});

// Also the control for the tests above: left to itself, the client does run the reset.
test("blocks nothing for a teammate without vibelock, and says so", async () => {
  const box = setUp(projectWithWork(), "copilot");
  fs.rmSync(path.join(box.home, ".vibelock"), { recursive: true });
  const { output } = await copilot.run(box, [RESET]);
  expect(workIsIntact(box)).toBe(false);
  expect(output).toMatch(/vibelock is not installed/);
});
