import type { LoggedEvent } from "./log.ts";
import { type Decisions, entryOf, noDecisions } from "./tally.ts";

const TOP = 10;
const MOST_PLACES = 50_000;

/** Once may be chance, and so may a few in a great many. */
const NOISY_FROM = { times: 2, share: 0.1 };

export interface RuleHits {
  rule: string;
  /** The calls that it objected to. */
  count: number;
  decisions: Decisions;
  suppressed: number;
  resent: number;
}

export interface FileHits {
  project: string;
  file: string;
  count: number;
}

export interface LockHits extends FileHits {
  lock: string;
}

/** What the objections were about: their rules, files and locks. */
export class Hits {
  #rules = new Map<string, RuleHits>();
  #files = new Ranking<FileHits>();
  #locks = new Ranking<LockHits>();

  add(event: LoggedEvent, project: string): void {
    if (event.suppressed) for (const rule of event.suppressed) this.#of(rule).suppressed++;
    if (event.resent) for (const rule of event.resent) this.#of(rule).resent++;
    if (event.rules.length === 0) return;
    const { objections = [], path } = event;
    for (const rule of event.rules) {
      const hits = this.#of(rule);
      hits.count++;
      // A rule that only warned is not to blame for another's refusal of the same call.
      const hasOnlyWarned = objections.find((one) => one.rule === rule)?.decision === "warn";
      hits.decisions[hasOnlyWarned ? "warn" : event.decision]++;
    }
    for (const file of new Set([path, ...objections.map((one) => one.file)])) {
      if (file) this.#files.count(`${project}\0${file}`, { project, file, count: 0 });
    }
    for (const [at, { lock, file = "" }] of objections.entries()) {
      if (lock && objections.findIndex((one) => one.lock === lock && one.file === file) === at)
        this.#locks.count(`${project}\0${file}\0${lock}`, { project, file, lock, count: 0 });
    }
  }

  top(): { rules: RuleHits[]; files: FileHits[]; locks: LockHits[]; noisy: RuleHits[] } {
    const rules = [...this.#rules.values()].sort((a, b) => b.count - a.count || a.rule.localeCompare(b.rule));
    const noise = ({ suppressed, resent }: RuleHits): number => suppressed + resent;
    const noisy = rules.filter((one) => noise(one) >= Math.max(NOISY_FROM.times, one.count * NOISY_FROM.share));
    return {
      rules: rules.filter(({ count }) => count > 0).slice(0, TOP),
      files: this.#files.top(TOP),
      locks: this.#locks.top(TOP),
      noisy: noisy.sort((a, b) => noise(b) - noise(a)).slice(0, TOP),
    };
  }

  #of(rule: string): RuleHits {
    return entryOf(this.#rules, rule, () => ({ rule, count: 0, decisions: noDecisions(), suppressed: 0, resent: 0 }));
  }
}

/** Counts in bounded memory. Among very many places the rarest are forgotten, so a count may be a little low. */
class Ranking<T extends FileHits> {
  #places = new Map<string, T>();

  count(key: string, place: T): void {
    entryOf(this.#places, key, () => place).count++;
    if (this.#places.size <= MOST_PLACES) return;
    const median = Uint32Array.from(this.#places.values(), ({ count }) => count).sort()[MOST_PLACES / 2] ?? 0;
    for (const [name, { count }] of this.#places) {
      if (count <= median && this.#places.size > MOST_PLACES / 2) this.#places.delete(name);
    }
  }

  top(count: number): T[] {
    return [...this.#places.values()].sort((a, b) => b.count - a.count || (a.file < b.file ? -1 : 1)).slice(0, count);
  }
}
