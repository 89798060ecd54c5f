import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { vibelock } from "./cli.ts";
import { type Files, type Scratch, scratch } from "./scratch.ts";

export const PAYLOADS = path.join(import.meta.dirname, "../fixtures/payloads");

/** A scratch project after a real `vibelock setup`. */
export function installed(files: Files = {}, args = ["--profile", "full"], options = {}) {
  const box = scratch(files, options);
  const { status, stderr } = vibelock(box, ["setup", ...args]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return box;
}

const json = (box: Scratch, file: string) => JSON.parse(box.read(file));

/** The command that each host would run, read from what setup wrote. */
export const COMMANDS = {
  "claude-code": (box: Scratch) => json(box, ".claude/settings.json").hooks.PreToolUse.at(-1).hooks[0].command,
  codex: (box: Scratch) => json(box, ".codex/hooks.json").hooks.PreToolUse.at(-1).hooks[0].command,
  cursor: (box: Scratch) => json(box, ".cursor/hooks.json").hooks.preToolUse.at(-1).command,
  devin: (box: Scratch) => json(box, ".devin/hooks.v1.json").PreToolUse.at(-1).hooks[0].command,
  cascade: (box: Scratch) => json(box, ".windsurf/hooks.json").hooks.pre_run_command.at(-1).command,
  cline: () => ".clinerules/hooks/PreToolUse",
};
export type Via = keyof typeof COMMANDS;

export function runCommand(box: Scratch, command: string, payload: unknown, { env = {}, cwd = box.root } = {}) {
  const input = typeof payload === "string" || Buffer.isBuffer(payload) ? payload : JSON.stringify(payload);
  const run = spawnSync("/bin/sh", ["-c", command], { cwd, env: { ...box.env, ...env }, input, encoding: "utf8" });
  return {
    status: run.status,
    stdout: run.stdout,
    stderr: run.stderr,
    reply: run.stdout ? JSON.parse(run.stdout) : undefined,
  };
}

export function runHook(box: Scratch, via: Via, payload: unknown, options = {}) {
  return runCommand(box, COMMANDS[via](box), payload, options);
}

/** A recorded payload, moved into `root`, with each key of `swaps` replaced by its value in every string. */
export function recorded(root: string, name: string, swaps: Record<string, string> = {}) {
  const swap = (text: string) =>
    Object.entries({ "/project": root, ...swaps }).reduce((all, [from, to]) => all.replaceAll(from, () => to), text);
  const text = fs.readFileSync(path.join(PAYLOADS, `${name}.json`), "utf8");
  return JSON.parse(text, (_key, value) => (typeof value === "string" ? swap(value) : value));
}

let calls = 0;

/** What Claude Code sends for a tool call. */
export function claudeCall(box: Scratch, tool_name: string, tool_input: object, more: object = {}) {
  const base = recorded(box.root, "claude-code/PreToolUse-Bash");
  return { ...base, tool_name, tool_input, tool_use_id: `toolu_${++calls}`, ...more };
}

export function loggedEvents(box: Scratch) {
  const projects = path.join(box.home, ".vibelock/projects");
  const logs = fs.existsSync(projects)
    ? fs.readdirSync(projects).map((name) => path.join(projects, name, "events.jsonl"))
    : [];
  const lines = logs.filter(fs.existsSync).flatMap((log) => fs.readFileSync(log, "utf8").trimEnd().split("\n"));
  return lines.map((line) => JSON.parse(line));
}
