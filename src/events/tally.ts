import { DECISIONS, type LoggedEvent } from "./log.ts";

export type Decisions = Record<LoggedEvent["decision"], number>;

export interface Summary {
  total: number;
  decisions: Decisions;
  /** By nearest rank, and `null` when there is no event. */
  duration_ms: { p50: number | null; p95: number | null; p99: number | null };
}

export function noDecisions(): Decisions {
  return { pass: 0, warn: 0, ask: 0, deny: 0, error: 0 };
}

export function totalOf(decisions: Decisions): number {
  return DECISIONS.reduce((sum, decision) => sum + decisions[decision], 0);
}

/** The value at `key`, which is made when first asked for. */
export function entryOf<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export class Tally {
  #decisions = noDecisions();
  /** Counts by tenths of a millisecond: memory follows the distinct durations, not the events. */
  #durations = new Map<number, number>();

  add({ decision, duration_ms }: LoggedEvent): void {
    this.#decisions[decision]++;
    this.#count(Math.round(duration_ms * 10), 1);
  }

  merge(other: Tally): void {
    for (const decision of DECISIONS) this.#decisions[decision] += other.#decisions[decision];
    for (const [tenths, count] of other.#durations) this.#count(tenths, count);
  }

  summary(): Summary {
    const total = totalOf(this.#decisions);
    const ascending = [...this.#durations].sort(([a], [b]) => a - b);
    const at = (percent: number): number | null => {
      let left = Math.ceil((total * percent) / 100);
      for (const [tenths, count] of ascending) {
        left -= count;
        if (left <= 0) return tenths / 10;
      }
      return null;
    };
    return { total, decisions: this.#decisions, duration_ms: { p50: at(50), p95: at(95), p99: at(99) } };
  }

  #count(tenths: number, more: number): void {
    this.#durations.set(tenths, (this.#durations.get(tenths) ?? 0) + more);
  }
}
