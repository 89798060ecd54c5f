import { daysBack } from "./days.ts";
import type { LoggedEvent, LoggedObjection } from "./log.ts";
import { type LogScope, loggedProjects } from "./projects.ts";
import { readEvents } from "./read.ts";

/** Months of archives are left unread when the last few days hold enough. */
const DAYS_BACK = [1, 14, Number.POSITIVE_INFINITY];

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

/** Keeps the last `count` of any number of refusals, which may come in any order. */
export class LastRefusals {
  #count: number;
  #kept: Refusal[] = [];

  constructor(count: number) {
    this.#count = count;
  }

  add(refusal: Refusal | undefined): void {
    if (refusal && this.#kept.push(refusal) > 2 * this.#count + 100) this.#kept = this.oldestFirst();
  }

  oldestFirst(): Refusal[] {
    return this.#kept.sort(byTime).slice(Math.max(0, this.#kept.length - this.#count));
  }
}

/** The last `count` refusals, oldest first. */
export async function recentRefusals(
  scope: LogScope,
  count: number,
  { agents }: { agents?: string[] | undefined } = {},
): Promise<Recent> {
  let recent: Recent = { refusals: [], unreadable_lines: 0 };
  for (const days of DAYS_BACK) {
    recent = await lastSince(scope, count, daysBack(days), agents);
    if (recent.refusals.length === count) break;
  }
  return recent;
}

async function lastSince(scope: LogScope, count: number, since: Date, agents?: string[]): Promise<Recent> {
  const last = new LastRefusals(count);
  let unreadable = 0;
  for (const { name, stateDir } of loggedProjects(scope))
    unreadable += await readEvents(stateDir, since, (event) => last.add(refusalIn(event, name, agents)));
  return { refusals: last.oldestFirst(), unreadable_lines: unreadable };
}
