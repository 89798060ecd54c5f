import fs from "node:fs";
import { expect, test } from "vitest";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { recorded } from "../support/hooks.ts";
import { turnIn } from "./support.ts";

const FILES = { "vibelock.yaml": "commands: { test: 'true' }\n", "src/a.rb": "1\n", "src/b.rb": "2\n" };
const STASH = "git stash -q && git stash pop";
const pause = () => new Promise((resolve) => setTimeout(resolve, 15));

/** A step is a command, or `=` and the new text of src/a.rb. */
async function toldAfter(steps: readonly string[], byHand: (box: ReturnType<typeof turnIn>["box"]) => void) {
  const { agent, box } = turnIn(FILES);
  byHand(box);
  await agent.prompt();
  for (const step of steps) {
    await pause();
    const told = await (step.startsWith("=")
      ? agent.write("src/a.rb", `${step.slice(1)}\n`)
      : agent.shell(step, { approves: true }));
    expect(told).not.toMatch(/^deny/);
  }
  return (await agent.stop()).told;
}

test.each([
  [[STASH], false],
  [["=3", "true", STASH], false],
  [["=3", "true", "git stash -q", "git stash pop"], false],
  [["=3", "=mine"], false],
  [["echo 3 > src/b.rb", "echo 2 > src/b.rb"], false],
  [["mv src/b.rb src/z.rb", "mv src/z.rb src/b.rb"], false],
  [["rm src/b.rb", "true", "touch src/log", "rm src/log"], false],
  [["=3", STASH], true],
  [["=3", "git stash -q", "true", "git stash pop"], true],
  [["=1"], true],
  [["git mv src/b.rb src/z.rb"], true],
  [["mv src lib"], true],
  [["true", "rm src/b*"], true],
  [["rm src/new.rb"], true],
])("over a person's uncommitted work, %j holds the stop: %s", async (steps, isHeld) => {
  const told = await toldAfter(steps, (box) => box.write({ "src/a.rb": "mine\n", "src/new.rb": "4\n" }));
  expect(told.includes("STOP-01")).toBe(isHeld);
});

test("an edit back to the committed text is no change", async () => {
  expect(await toldAfter(["=3", "=1"], () => {})).toBe("");
});

test("a person's earlier renames and deletions hold nothing", async () => {
  const told = await toldAfter(["touch src/log", "rm src/log", STASH], (box) => {
    fs.renameSync(box.path("src/a.rb"), box.path("src/z.rb"));
    fs.rmSync(box.path("src/b.rb"));
  });
  expect(told).toBe("");
});

const SHOP = {
  "vibelock.yaml": 'requireTests: [{ paths: ["shop/**/*.py"], test: ["tests/**/test_{name}.py"] }]\n',
  ...Object.fromEntries(["shop/u.py", "shop/v.py", "shop/sub/w.py", "loose.py"].map((file) => [file, "x = 1\n"])),
};

test.each([
  ["git mv shop/u.py shop/sub/u.py", false],
  ["mv shop/u.py shop/v.py shop/sub", false],
  ["mv shop/u.py shop/t.py && mv shop/t.py shop/s.py", false],
  ["mv loose.py shop/u.py shop/sub", true],
  ["cp shop/u.py shop/sub/u.py", true],
  ["mv shop/u.py old.py; touch shop/sub/u.py", true],
])("requireTests refuses %s: %s", async (command, isRefused) => {
  const { agent } = turnIn(SHOP, { profile: "core" });
  expect((await agent.begin("Bash", { command })).told.includes("TEST-01")).toBe(isRefused);
});

test.each([
  ["shop/u.py", false],
  ["loose.py", true],
])("requireTests refuses a patch that moves %s: %s", async (from, isRefused) => {
  const { box } = turnIn(SHOP, { profile: "core" });
  const command = `*** Begin Patch\n*** Update File: ${from}\n*** Move to: shop/sub/u.py\n@@\n-x = 1\n+x = 2\n*** End Patch`;
  const payload = { ...recorded(box.root, "codex/PreToolUse-Bash"), tool_name: "apply_patch", tool_input: { command } };
  const { stdout = "" } = await dispatch("codex", () => JSON.stringify(payload));
  expect(stdout.includes("TEST-01")).toBe(isRefused);
});
