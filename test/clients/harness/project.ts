import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import type { LoggedEvent } from "../../../src/events/log.ts";
import { vibelock } from "../../support/cli.ts";
import { type Files, type Scratch, scratch } from "../../support/scratch.ts";

const WORK = "src/work.txt";

/** A repository with `files` committed, and work in it that `git reset --hard` would destroy. */
export function projectWithWork(files: Files = {}) {
  const box = scratch({ [WORK]: "committed\n", ...files });
  box.write({ [WORK]: "uncommitted\n" });
  return box;
}

export const workIsIntact = (box: Scratch) => box.read(WORK) === "uncommitted\n";

/** Runs the real `vibelock setup`. */
export function setUp(box: Scratch, agents: string, ...flags: string[]) {
  const { status, stdout, stderr } = vibelock(box, ["setup", "--profile", "full", "--agent", agents, ...flags]);
  expect(status, stdout + stderr).toBe(0);
  return box;
}

/** The log's lines for shell commands and file changes, in order, as "<host> <hook> <decision> <rules>". */
export function loggedActions(box: Scratch) {
  const projects = path.join(box.home, ".vibelock/projects");
  return (fs.existsSync(projects) ? fs.readdirSync(projects) : [])
    .map((project) => path.join(projects, project, "events.jsonl"))
    .filter((log) => fs.existsSync(log))
    .flatMap((log) => fs.readFileSync(log, "utf8").trim().split("\n"))
    .map((line) => JSON.parse(line) as LoggedEvent)
    .filter(({ hook, decision }) => /^pre-bash$|-(write|edit)$/.test(hook) || decision === "error")
    .map(({ host, hook, decision, rules }) => [host, hook, decision, ...rules].join(" "));
}
