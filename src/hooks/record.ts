import path from "node:path";
import { mainFolderOf, type Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { writePrivately } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { displayPath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { appendEvent, type LoggedEvent, type LoggedObjection, ORIGIN_NAME } from "../events/log.ts";
import type { Answer, HookEvent } from "../hosts/protocol.ts";
import { gravestFirst } from "./answer.ts";
import { hookNameOf } from "./context.ts";
import { subjectOf, type Verdict } from "./judge.ts";
import { countInConversation } from "./recurring.ts";

const MOST_OBJECTIONS = 10;
const MOST_PASSED = 50;
const MOST_CHARACTERS = 300;

/** Logs one hook run. `verdict` has had its secrets redacted. */
export function record(host: string, event: HookEvent, project: Project, verdict: Verdict, answer: Answer): void {
  const { objections, faults, passed = [] } = verdict;
  const subject = subjectOf(event);
  const isFirst = appendEvent(project.stateDir, {
    conversation: event.conversation ?? null,
    host,
    agent_type: event.agentType ?? null,
    hook: hookNameOf(event),
    tool: event.tool ?? null,
    decision: objections.length > 0 ? answer.decision : faults.length > 0 ? "error" : "pass",
    rules: [...new Set(objections.map(({ rule }) => rule))],
    path: objections[0]?.file ?? (subject === undefined ? null : displayPath(project.root, subject)),
    ...(objections.length + passed.length > 0 && details(event, project, verdict, answer)),
  });
  if (!isFirst) return;
  writePrivately(path.join(project.stateDir, ORIGIN_NAME), JSON.stringify({ version: 1, root: mainFolderOf(project) }));
}

function details(event: HookEvent, project: Project, verdict: Verdict, { decision }: Answer): Partial<LoggedEvent> {
  const passedAs = (how: string): string[] =>
    (verdict.passed ?? []).flatMap((one) => (one.how === how ? oneLine(one.rule, 60) : [])).slice(0, MOST_PASSED);
  const objections = gravestFirst(verdict.objections).slice(0, MOST_OBJECTIONS).map(asLogged);
  const suppressed = passedAs("suppressed");
  const resent = [...passedAs("resent"), ...(decision === "deny" ? refusedBefore(event, project, verdict) : [])];
  return {
    ...(objections.length > 0 && { objections }),
    ...(suppressed.length > 0 && { suppressed }),
    ...(resent.length > 0 && { resent: [...new Set(resent)] }),
  };
}

function asLogged({ rule, decision, message, logged = message, file, line, lock }: Objection): LoggedObjection {
  return { rule, decision, reason: oneLine(logged, MOST_CHARACTERS), file, line, lock };
}

/** The count is kept beside the log, so that no hash of a command or a secret stays in it. */
function refusedBefore(event: HookEvent, project: Project, { objections }: Verdict): string[] {
  // Every stop looks like the last one.
  if (event.action.kind === "stop") return [];
  const rules = [...new Set(objections.flatMap(({ rule, decision }) => (decision === "warn" ? [] : rule)))];
  return countInConversation(attempt(() => JSON.stringify([rules, event.action])) ?? rules.join(), { project, event }) >
    1
    ? rules
    : [];
}
