import { DAY_MS } from "../core/time.ts";
import type { LoggedEvent } from "../events/log.ts";
import { BUCKETS_MS, type Counts, NO_COUNTS, type Row, TABLES, type Table } from "./counts.ts";
import { labellers } from "./labels.ts";

/** Adds events to earlier counts. */
export class Counter {
  /** By table, then by the labels joined with line ends, which no label holds. */
  #tables = new Map<Table, Map<string, number>>();
  #label: ReturnType<typeof labellers>;

  constructor(earlier: Counts) {
    for (const table of TABLES) {
      this.#tables.set(table, new Map(earlier[table].map(([labels, count]) => [labels.join("\n"), count])));
    }
    const named = (rows: Row[]): string[] => rows.flatMap(([labels]) => labels.slice(0, 1));
    this.#label = labellers(named(earlier.tools), named(earlier.violations));
  }

  add({ host, tool, decision, rules, ...event }: LoggedEvent): void {
    const hook = this.#label.hook(event.hook);
    // A sum that fell would look like a restart, and one that overflowed could not be stored.
    const duration = Math.min(Math.max(event.duration_ms, 0), DAY_MS);
    this.#raise("triggers", `${hook}\n${this.#label.host(host)}\n${decision}`);
    if (tool) this.#raise("tools", `${this.#label.tool(tool)}\n${hook}`);
    for (const rule of rules) this.#raise("violations", `${this.#label.rule(rule)}\n${decision}`);
    this.#raise("durations", `${hook}\n${BUCKETS_MS.find((bound) => duration <= bound) ?? Infinity}`);
    this.#raise("microseconds", hook, Math.round(duration * 1000));
  }

  counts(): Counts {
    const counts = { ...NO_COUNTS };
    for (const [table, rows] of this.#tables) counts[table] = [...rows].map(([key, count]) => [key.split("\n"), count]);
    return counts;
  }

  #raise(table: Table, key: string, by = 1): void {
    const rows = this.#tables.get(table);
    rows?.set(key, (rows.get(key) ?? 0) + by);
  }
}
