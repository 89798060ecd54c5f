import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { runUntil } from "../../src/core/run.ts";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { recordFileFor } from "../../src/setup/consent.ts";
import { setUpIn } from "../setup/in-process.ts";
import { agentIn } from "../support/agent.ts";
import { claudeCall } from "../support/hooks.ts";
import { type Files, scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { addTypeScript, TOOL_FOLDERS, TS } from "./support.ts";

const OLD = 'export const old: number = "";\n';

function start(files: Files, config = "") {
  const box = scratch({ ...files, "vibelock.yaml": `rules:\n  STOP-01: off\n${config}` }).enter();
  setUpIn(box.root, { profile: "full", agents: ["claude-code"] });
  if ("tsconfig.json" in files) addTypeScript(box);
  return { box, agent: agentIn(box) };
}

test("the first edit is told of what it broke, and not of what was broken or has moved", async () => {
  const { box, agent } = start({ ...TS, "a.ts": `${OLD}export const n = 1;\n`, "b.ts": 'import { n } from "./a";\n' });
  box.write({ "mine.ts": OLD });
  const before = Object.keys(treeOf(box.root));
  const told = await agent.write("a.ts", `\n\n${OLD}`);
  expect(told.match(/BUILD-01.*?TS\d+/g)).toEqual(["BUILD-01 b.ts:1: New from tsc: TS2305"]);
  expect(Object.keys(treeOf(box.root))).toEqual(before);
});

test("a run of edits waits for the stop, which holds once", async () => {
  const { agent } = start({ ...TS, "a.ts": "" });
  expect(await agent.write("a.ts", "export {};\n")).toBe("");
  expect(await agent.write("a.ts", OLD)).toBe("");
  expect(await agent.stop()).toMatchObject({ decision: "block", told: expect.stringContaining("BUILD-01 a.ts:1") });
  await agent.write("a.ts", OLD + OLD.replace("old", "more"));
  expect([(await agent.stop()).told, (await agent.stop()).told]).toEqual(["", ""]);
});

test("mending a syntax error does not make the errors that it hid new", async () => {
  const { agent } = start({ ...TS, "a.ts": "export const a = (;\n", "b.ts": OLD });
  expect(await agent.write("a.ts", "export const a = 1;\n")).toBe("");
  expect((await agent.stop()).told).toBe("");
});

test("a tsconfig that only refers to others is followed", async () => {
  const root = '{ "files": [], // none\n "references": [{ "path": "./app.json" }] }';
  const { agent } = start({ ...TS, "tsconfig.json": root, "app.json": TS["tsconfig.json"], "a.ts": "" });
  expect(await agent.write("a.ts", OLD)).toContain("TS2322");
});

const CRATE = '[package]\nname = "a"\nversion = "0.1.0"\nedition = "2021"\n';
const SAMPLES = [
  ["python", { "p/pyproject.toml": "", "p/old.py": "(" }, "p/a/b.py", "x = 1\n", "x = 1\nreturn x\n"],
  ["go", { "p/go.mod": "module a\n\ngo 1.19\n" }, "p/a.go", "package a\n", "package a\nvar A int = b\n"],
  [
    "cargo",
    { "Cargo.toml": '[workspace]\nmembers = ["p"]\n', "p/Cargo.toml": CRATE },
    "p/src/lib.rs",
    "fn idle() {}\n",
    "fn idle() {}\npub const A: u8 = true;\n",
  ],
] as const;

for (const [tool, files, file, good, bad] of SAMPLES) {
  test.skipIf(!TOOL_FOLDERS[tool])(`the real ${tool} finds a new error, and leaves nothing behind`, async () => {
    const { box, agent } = start({ ...files, [file]: good });
    vi.stubEnv("PATH", `${TOOL_FOLDERS[tool]}${path.delimiter}${box.env.PATH}`);
    const before = Object.keys(treeOf(box.root));
    await agent.write(file, bad);
    expect((await agent.stop()).told.match(/BUILD-01 \S+/g)).toEqual([`BUILD-01 ${file}:2:`]);
    await agent.write(file, good);
    expect((await agent.stop(true)).told).toBe("");
    expect(Object.keys(treeOf(box.root))).toEqual(before);
  });
}

test("a configured command that names no place counts only if it passed before", async () => {
  const { box, agent } = start({ "a.ts": "" }, "commands:\n  check: touch made; ! grep bad a.ts\n");
  expect(await agent.write("a.ts", "// bad\n")).toMatch(/BUILD-01: New from .*\/\/ bad/);
  expect(await agentIn(box, "two").write("a.ts", "// bad still\n")).toBe("");
  expect(box.exists("made")).toBe(false);
});

test("nothing runs in a project that was not set up on this machine", async () => {
  const { box, agent } = start({ "a.ts": "" }, "commands:\n  check: touch ~/ran\n");
  fs.rmSync(recordFileFor(box.root));
  await agent.write("a.ts", "export {};\n");
  await agent.stop();
  expect(fs.existsSync(path.join(box.home, "ran"))).toBe(false);
});

test("that the project is not set up is said once, and only where a check would have run", async () => {
  const { box } = start({ ...TS, "a.ts": "", "a.md": "" });
  fs.rmSync(recordFileFor(box.root));
  const isSaid = async (file: string, content: string) => {
    const payload = claudeCall(
      box,
      "Write",
      { file_path: box.path(file), content },
      { hook_event_name: "PostToolUse" },
    );
    return (
      (await dispatch("claude-code", () => JSON.stringify(payload))).stdout?.includes("build is not checked") ?? false
    );
  };
  expect([await isSaid("a.md", ""), await isSaid("a.ts", ""), await isSaid("a.ts", "\n")]).toEqual([
    false,
    true,
    false,
  ]);
});

test("an edit of the manifest is checked", async () => {
  const { agent } = start({ ...TS, "a.ts": "" });
  expect(await agent.write("tsconfig.json", TS["tsconfig.json"].replace("strict", "strikt"))).toContain("BUILD-01");
});

test("a missing tool is said once", async () => {
  const { box } = start({ "a.ts": "" }, "commands:\n  check: no-such-checker\n");
  const edit = async (session_id: string) => {
    const more = { session_id, hook_event_name: "PostToolUse" };
    const payload = claudeCall(box, "Write", { file_path: box.path("a.ts"), content: "" }, more);
    return (await dispatch("claude-code", () => JSON.stringify(payload))).stdout;
  };
  expect([await edit("one"), await edit("two")]).toEqual([expect.stringContaining("was not found"), undefined]);
});

test.skipIf(process.platform === "win32")("a late check is ended with all that it started", async () => {
  const command = { program: "sleep 60 & echo $!; wait", args: [], shell: true };
  const { status, output } = await runUntil(Date.now() + 1000, command, scratch({}, { git: false }).root);
  expect(status).toBe("late");
  const state = () => spawnSync("ps", ["-o", "stat=", "-p", output.trim()], { encoding: "utf8" }).stdout.trim();
  await expect.poll(state, { timeout: 10_000 }).toMatch(/^(?:Z.*)?$/);
});
