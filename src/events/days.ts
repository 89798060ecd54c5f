import { DAY_MS } from "../core/time.ts";
import type { LoggedEvent } from "./log.ts";
import { type Decisions, entryOf, noDecisions, totalOf } from "./tally.ts";

/** A longer period starts at its first event. */
const MOST_EMPTY_DAYS = 366;

export interface Day {
  /** `YYYY-MM-DD`, in local time. */
  date: string;
  total: number;
  decisions: Decisions;
}

export function localDate(time: Date): string {
  const parts = [time.getFullYear(), time.getMonth() + 1, time.getDate()];
  return parts.map((part) => String(part).padStart(2, "0")).join("-");
}

/** By the calendar, since a day on which the clocks change is not 24 hours long. */
function midnight(time: Date, daysLater = 0): Date {
  return new Date(time.getFullYear(), time.getMonth(), time.getDate() + daysLater);
}

/** The start of the last `days` times 24 hours. */
export function daysBack(days: number): Date {
  return new Date(Math.max(0, Date.now() - days * DAY_MS));
}

/** Counts the events of the last `days` by local day. The first day is only partly in the period. */
export class Trend {
  readonly since: Date;
  #now = new Date();
  #first: Date;
  #days = new Map<string, Decisions>();
  /** Events come nearly in order, so most need no date arithmetic. */
  #current = { from: "", until: "", decisions: noDecisions() };

  constructor(days: number) {
    this.since = daysBack(days);
    this.#first = midnight(days > MOST_EMPTY_DAYS ? this.#now : this.since);
  }

  add({ time, decision }: LoggedEvent): void {
    if (time < this.#current.from || time >= this.#current.until) this.#turnTo(new Date(time));
    this.#current.decisions[decision]++;
  }

  /** Oldest first, with the days on which nothing happened. */
  days(): Day[] {
    const days: Day[] = [];
    for (let day = this.#first; day <= this.#now; day = midnight(day, 1)) {
      const decisions = this.#days.get(localDate(day)) ?? noDecisions();
      days.push({ date: localDate(day), total: totalOf(decisions), decisions });
    }
    return days;
  }

  #turnTo(time: Date): void {
    // What a fast clock dated tomorrow counts for today.
    const day = midnight(time <= this.#now ? time : this.#now);
    if (day < this.#first) this.#first = day;
    const decisions = entryOf(this.#days, localDate(day), noDecisions);
    this.#current = { from: day.toISOString(), until: midnight(day, 1).toISOString(), decisions };
  }
}
