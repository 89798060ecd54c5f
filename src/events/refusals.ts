import type { LoggedEvent, LoggedObjection } from "./log.ts";
import { type LogScope, loggedProjects } from "./projects.ts";
import { readEvents } from "./read.ts";

/** Months of archives are left unread when the last few days hold enough. */
const DAYS_BACK = [1, 14, Number.POSITIVE_INFINITY];
const DAY_MS = 24 * 60 * 60 * 1000;

/** A call that was refused or put to the user. Also its shape in `log --json`. */
export interface Refusal
  extends Pick<LoggedEvent, "time" | "conversation" | "host" | "hook" | "tool" | "decision" | "rules" | "path"> {
  project: string;
  /** Empty for a line that was logged without reasons. */
  objections: LoggedObjection[];
  /** Whether the same action had been refused before. */
  resent: boolean;
}

/** `undefined` unless `event` is a refusal, on one of the hosts in `agents` if any are named. */
export function refusalIn(event: LoggedEvent, project: string, agents?: string[]): Refusal | undefined {
  if ((event.decision !== "deny" && event.decision !== "ask") || agents?.includes(event.host) === false)
    return undefined;
  const { time, conversation, host, hook, tool, decision, rules, path, objections = [], resent = [] } = event;
  return {
    time,
    project,
    conversation,
    host,
    hook,
    tool,
    decision,
    rules,
    path,
    objections,
    resent: resent.length > 0,
  };
}

export function byTime(a: Refusal, b: Refusal): number {
  return a.time < b.time ? -1 : Number(a.time > b.time);
}

interface Recent {
  refusals: Refusal[];
  unreadable_lines: number;
}

/** The last `count` refusals, oldest first. */
export async function recentRefusals(
  scope: LogScope,
  count: number,
  { agents, since = new Date(0) }: { agents?: string[] | undefined; since?: Date } = {},
): Promise<Recent> {
  let recent: Recent = { refusals: [], unreadable_lines: 0 };
  for (const days of DAYS_BACK) {
    const from = Math.max(since.getTime(), Date.now() - days * DAY_MS);
    recent = await lastSince(scope, count, new Date(from), agents);
    if (recent.refusals.length === count || from === since.getTime()) break;
  }
  return recent;
}

async function lastSince(scope: LogScope, count: number, since: Date, agents?: string[]): Promise<Recent> {
  const refusals: Refusal[] = [];
  const trim = (): unknown => refusals.sort(byTime).splice(0, refusals.length - count);
  let unreadable = 0;
  for (const { name, stateDir } of loggedProjects(scope)) {
    unreadable += await readEvents(stateDir, since, (event) => {
      const refusal = refusalIn(event, name, agents);
      if (refusal && refusals.push(refusal) > 2 * count + 100) trim();
    });
  }
  trim();
  return { refusals, unreadable_lines: unreadable };
}
