import { type Day, Trend } from "./days.ts";
import { type FileHits, Hits, type LockHits, type RuleHits } from "./hits.ts";
import type { LoggedEvent } from "./log.ts";
import { type LogScope, loggedProjects } from "./projects.ts";
import { readEvents } from "./read.ts";
import { entryOf, type Summary, Tally } from "./tally.ts";

export type { Summary };

/** Also the shape of `stats --json`. Every list but `daily` has the commonest first. */
export interface Stats extends Summary {
  schema: 1;
  days: number;
  /** When the period starts, in ISO 8601. */
  since: string;
  hooks: Record<string, Summary>;
  hosts: Record<string, Summary>;
  projects: Record<string, Summary>;
  daily: Day[];
  rules: RuleHits[];
  files: FileHits[];
  locks: LockHits[];
  /** Rules that are often suppressed, or whose refusals are often sent again. */
  noisy: RuleHits[];
  unreadable_lines: number;
}

/** Others who need the log, so that it is read only once. */
interface Onlooker {
  /** Used if it is before the start of the period. */
  since: Date;
  visit(event: LoggedEvent, isInPeriod: boolean): void;
}

/** Counts the last `days` times 24 hours, in one pass. `agents` keeps only those hosts' events. */
export async function collectStats(scope: LogScope, days: number, agents?: string[], also?: Onlooker): Promise<Stats> {
  const trend = new Trend(days);
  const hits = new Hits();
  const all = new Tally();
  const [hooks, hosts, projects] = [new Groups(), new Groups(), new Groups()];
  const start = trend.since.toISOString();
  const from = also && also.since < trend.since ? also.since : trend.since;
  let unreadable = 0;
  for (const { name, stateDir } of loggedProjects(scope)) {
    // An event is counted once, under its host and hook, and the wider sums are made from those.
    const byHost = new Map<string, Groups>();
    unreadable += await readEvents(stateDir, from, (event) => {
      if (agents && !agents.includes(event.host)) return;
      if (also) {
        also.visit(event, event.time >= start);
        if (event.time < start) return;
      }
      entryOf(byHost, event.host, newGroups).of(event.hook).add(event);
      trend.add(event);
      hits.add(event, name);
    });
    for (const [host, { tallies }] of byHost) {
      for (const [hook, tally] of tallies) {
        for (const sum of [all, hooks.of(hook), hosts.of(host), projects.of(name)]) sum.merge(tally);
      }
    }
  }
  return {
    schema: 1,
    days,
    since: start,
    ...all.summary(),
    hooks: hooks.summaries(),
    hosts: hosts.summaries(),
    projects: projects.summaries(),
    daily: trend.days(),
    ...hits.top(),
    unreadable_lines: unreadable,
  };
}

const newTally = (): Tally => new Tally();
const newGroups = (): Groups => new Groups();

class Groups {
  readonly tallies = new Map<string, Tally>();

  of(name: string): Tally {
    return entryOf(this.tallies, name, newTally);
  }

  summaries(): Record<string, Summary> {
    const summaries = [...this.tallies].map(([name, tally]) => [name, tally.summary()] as const);
    return Object.fromEntries(summaries.sort(([, a], [, b]) => b.total - a.total));
  }
}
