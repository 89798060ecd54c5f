import fs from "node:fs";
import path from "node:path";
import { projectAt } from "../../src/config/project.ts";
import { recordFileFor } from "../../src/setup/consent.ts";
import { agentIn } from "../support/agent.ts";
import { type Files, scratch, writeFiles } from "../support/scratch.ts";

/** A project with an install of `profile`, and an agent in it. `isSetUp` is whether this user made the install. */
export function turnIn(files: Files = {}, { profile = "full", isSetUp = false } = {}) {
  const box = scratch({ ".vibelock/setup.json": JSON.stringify({ version: 1, profile }), ...files }).enter();
  if (isSetUp) writeFiles("/", { [recordFileFor(box.root)]: "{}" });
  const project = projectAt(box.root);
  const turns = () =>
    fs
      .readFileSync(path.join(project.stateDir, "turns.jsonl"), "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  return { box, project, agent: agentIn(box), turns };
}
