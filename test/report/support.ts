import { projectAt } from "../../src/config/project.ts";
import type { LoggedEvent } from "../../src/events/log.ts";
import { agentIn } from "../support/agent.ts";
import { type Files, scratch, writeFiles } from "../support/scratch.ts";

export const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();

/** A scratch project, entered, whose log holds `events`: passes of today, but for what each says. */
export function loggedProject(events: Partial<LoggedEvent>[], files: Files = {}, name = "project") {
  const box = scratch(files, { name }).enter();
  const project = projectAt(box.root);
  const pass = { version: 1, time: daysAgo(0), host: "codex", hook: "pre-bash", decision: "pass", rules: [] };
  const lines = events.map((event) => `${JSON.stringify({ ...pass, path: null, duration_ms: 50, ...event })}\n`);
  writeFiles(project.stateDir, { "events.jsonl": lines.join("") });
  return { box, project };
}

/** A project with something in every section, and `text` wherever a user's or an agent's words can get. */
export async function projectSaying(text: string) {
  const name = text.replaceAll("/", "");
  const locked = `# lock: ${text}\ndef fee(amount):\n    return amount * 2\n`;
  const objections = [{ rule: text, decision: "deny" as const, reason: text, file: text, line: 3 }];
  const made = loggedProject(
    [
      { time: daysAgo(2) },
      { decision: "deny", host: text, hook: text, tool: text, rules: [text], path: text, objections },
    ],
    {
      ".vibelock/setup.json": JSON.stringify({ version: 1, profile: "core", agents: ["claude-code"] }),
      [`${name}.py`]: locked,
      [`${name}.ts`]: "export function run() {\n  debugger;\n}\n",
    },
    name,
  );
  await agentIn(made.box).write(`${name}.py`, locked.replace("* 2", "* 3"));
  return made;
}
