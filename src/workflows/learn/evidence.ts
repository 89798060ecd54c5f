import type { LoggedEvent } from "../../events/log.ts";
import { entryOf } from "../../events/tally.ts";

// Both bound the memory that a long log takes. Past them a figure is a lower bound.
const MOST_MEMBERS = 1000;
const MOST_SUBJECTS = 20_000;
const EXAMPLES = 3;

export interface Sighting {
  time: string;
  conversation: string | null;
  rule?: string;
  file?: string;
  line?: number;
  reason?: string;
}

/** How often one thing happened, how widely, and its latest distinct cases. */
export class Evidence {
  count = 0;
  first = "";
  last = "";
  readonly conversations = new Set<string>();
  readonly rules = new Set<string>();
  examples: Sighting[] = [];

  add(seen: Sighting): void {
    this.count++;
    if (this.first === "" || seen.time < this.first) this.first = seen.time;
    if (seen.time > this.last) this.last = seen.time;
    // For a host that names no conversation, a day stands in.
    if (this.conversations.size < MOST_MEMBERS) this.conversations.add(seen.conversation ?? seen.time.slice(0, 10));
    if (seen.rule && this.rules.size < MOST_MEMBERS) this.rules.add(seen.rule);
    const others = this.examples.filter(({ file, reason }) => file !== seen.file || reason !== seen.reason);
    this.examples = [seen, ...others]
      .sort((a, b) => Number(a.time < b.time) - Number(a.time > b.time))
      .slice(0, EXAMPLES);
  }
}

export class BySubject extends Map<string, Evidence> {
  add(subject: string, seen: Sighting): void {
    // What was seen once makes room, and failing that a new subject is left out.
    if (this.size >= MOST_SUBJECTS && !this.has(subject)) {
      const [oldest] = this;
      if (!oldest) return;
      this.delete(oldest[0]);
      if (oldest[1].count > 1) return void this.set(...oldest);
    }
    entryOf(this, subject, () => new Evidence()).add(seen);
  }
}

/** What the event log says, sorted by what could be learned from it. */
export class Sightings {
  readonly rules = new BySubject();
  readonly bypassed = new BySubject();
  readonly locks = new BySubject();
  readonly files = new BySubject();
  readonly errors = new BySubject();

  add(event: LoggedEvent): void {
    const { time, conversation, objections = [], resent = [], suppressed = [] } = event;
    if (event.decision === "error") this.errors.add(event.host, { time, conversation, reason: `${event.hook} failed` });
    if (event.rules.length + suppressed.length === 0) return;
    const seen = (rule: string): Sighting => {
      const { file = event.path ?? undefined, line, reason } = objections.find((one) => one.rule === rule) ?? {};
      return { time, conversation, rule, file, line: typeof line === "number" ? line : undefined, reason };
    };
    for (const rule of new Set(suppressed))
      this.bypassed.add(rule, { ...seen(rule), reason: "Silenced by a comment." });
    for (const rule of new Set(event.rules)) {
      const objection = objections.find((one) => one.rule === rule);
      // A question that the user answered is no mistake, and the same call again is no new one.
      if (event.decision === "ask" && objection?.decision !== "warn") continue;
      const one = seen(rule);
      if (resent.includes(rule)) this.bypassed.add(rule, one);
      else if (objection?.lock) this.locks.add(`${objection.lock} in ${one.file}`, one);
      else {
        this.rules.add(rule, one);
        if (one.file) this.files.add(one.file, one);
      }
    }
  }
}
