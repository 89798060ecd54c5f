import { DECISIONS, type LoggedEvent } from "./log.ts";
import { readEvents } from "./read.ts";

const DAY_MS = 24 * 60 * 60 * 1000;
const TOP_RULES = 10;

export interface Summary {
  total: number;
  decisions: Record<LoggedEvent["decision"], number>;
  /** `null` when there is no event. */
  duration_ms: { p50: number | null; p95: number | null };
}

/** Also the shape of `stats --json`. */
export interface Stats extends Summary {
  schema: 1;
  days: number;
  hooks: Record<string, Summary>;
  rules: { rule: string; count: number }[];
  unreadable_lines: number;
}

export async function collectStats(stateDir: string, days: number): Promise<Stats> {
  const all = new Tally();
  const byHook = new Map<string, Tally>();
  const byRule = new Map<string, number>();
  const unreadable = await readEvents(stateDir, new Date(Math.max(0, Date.now() - days * DAY_MS)), (event) => {
    const ofHook = byHook.get(event.hook) ?? new Tally();
    byHook.set(event.hook, ofHook);
    ofHook.add(event);
    all.add(event);
    for (const rule of event.rules) byRule.set(rule, (byRule.get(rule) ?? 0) + 1);
  });
  const hooks = [...byHook].map(([hook, tally]) => [hook, tally.summary()] as const);
  const rules = [...byRule].map(([rule, count]) => ({ rule: String(rule), count }));
  return {
    schema: 1,
    days,
    ...all.summary(),
    hooks: Object.fromEntries(hooks.sort(([, a], [, b]) => b.total - a.total)),
    rules: rules.sort((a, b) => b.count - a.count || a.rule.localeCompare(b.rule)).slice(0, TOP_RULES),
    unreadable_lines: unreadable,
  };
}

class Tally {
  #decisions: Summary["decisions"] = { pass: 0, warn: 0, ask: 0, deny: 0, error: 0 };
  /** Counts by value: memory follows the distinct durations, not the events. */
  #durations = new Map<number, number>();

  add({ decision, duration_ms }: LoggedEvent): void {
    this.#decisions[decision]++;
    this.#durations.set(duration_ms, (this.#durations.get(duration_ms) ?? 0) + 1);
  }

  summary(): Summary {
    const total = DECISIONS.reduce((sum, decision) => sum + this.#decisions[decision], 0);
    const percentile = (percent: number): number | null => this.#durationAt(Math.ceil((total * percent) / 100));
    return { total, decisions: this.#decisions, duration_ms: { p50: percentile(50), p95: percentile(95) } };
  }

  #durationAt(rank: number): number | null {
    let seen = 0;
    for (const [duration, count] of [...this.#durations].sort(([a], [b]) => a - b)) {
      seen += count;
      if (seen >= rank) return duration;
    }
    return null;
  }
}
