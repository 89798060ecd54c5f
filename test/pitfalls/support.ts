import { runCheck } from "../../src/check/run.ts";
import { setUpIn } from "../setup/in-process.ts";
import { agentIn } from "../support/agent.ts";
import { type Files, type Scratch, scratch } from "../support/scratch.ts";

/** A project that is set up for Claude Code, and an agent in it. */
export function project(files: Files = {}, profile = "core") {
  const box = scratch(files).enter();
  setUpIn(box.root, { agents: ["claude-code"], profile });
  const agent = agentIn(box);
  /** What the hook decides on each command. None is run. */
  async function decisions(...commands: string[]) {
    const all: string[] = [];
    for (const command of commands) {
      const { decision, told } = await agent.begin("Bash", { command });
      all.push(decision ?? (told || "pass"));
    }
    return all;
  }
  return { box, agent, decisions };
}

/** Each finding as `RULE file`, notes included. */
export async function findingsOf(box: Scratch, request = {}) {
  const { reports } = await runCheck([], { project: box.root, all: true, ...request });
  return reports.flatMap(({ findings }) => findings.map(({ rule, file }) => `${rule} ${file}`));
}
