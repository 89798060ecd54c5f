import type { Day } from "../events/days.ts";
import { DECISIONS } from "../events/log.ts";
import { type Decisions, noDecisions, type Summary, totalOf } from "../events/tally.ts";
import { columns, meter } from "./charts.ts";
import type { Report } from "./collect.ts";
import { type Html, html } from "./html.ts";
import { counted, dayOf, empty, figure, prose, section, table } from "./parts.ts";

/** 92 days, which touch 93 dates. */
const MOST_COLUMNS = 93;

/** In the order in which they are stacked. */
const OBJECTIONS = [
  { decision: "deny", name: "denied", tone: "deny" },
  { decision: "ask", name: "asked", tone: "ask" },
  { decision: "warn", name: "warned", tone: "warn" },
  { decision: "error", name: "not judged", tone: "failed" },
] as const;

export function trendsSection({ runs: { total, daily, hosts }, days }: Report): Html {
  if (total === 0) {
    const next = html`If an agent has worked here since setup, run <code>vibelock doctor</code>`;
    return section("trends", "Trends", "", empty(`No hook ran in the last ${counted(days, "day")}`, next));
  }
  const span = daily.length <= MOST_COLUMNS ? 1 : 7 * Math.ceil(daily.length / MOST_COLUMNS / 7);
  const periods = grouped(daily, span);
  const labels = periods.map(({ date }) => dayOf(date, daily.length > 300));
  const per = span === 1 ? "day" : span === 7 ? "week" : `${span / 7} weeks`;
  const objections = OBJECTIONS.map(({ decision, name, tone }) => ({
    name,
    tone,
    values: periods.map(({ decisions }) => decisions[decision]),
  }));
  const runs = { name: "runs", tone: "calm", values: periods.map((period) => period.total) };
  const series = [runs, ...objections];
  const figures = labels.map((label, at) => [label, ...series.map(({ values }) => figure(values[at] ?? 0))]);
  return section(
    "trends",
    "Trends",
    hosts.map((host) => `${host.name} ${figure(host.total)}`).join(" · "),
    html`<div class="charts">${columns(`Hook runs per ${per}`, labels, [runs])}${columns("Not passed", labels, objections)}</div>
      <details><summary>Show as a table</summary>
        ${table("Runs by date", [span === 1 ? "day" : "from", ...series.map(({ name }) => name)], figures)}
      </details>`,
  );
}

/** Counted back from today, so that the last column is a whole one and shows no false drop. */
function grouped(daily: Day[], span: number): Day[] {
  const periods: Day[] = [];
  for (let end = daily.length; end > 0; end -= span) {
    const days = daily.slice(Math.max(0, end - span), end);
    const decisions = noDecisions();
    for (const day of days) for (const decision of DECISIONS) decisions[decision] += day.decisions[decision];
    periods.unshift({ date: days[0]?.date ?? "", total: totalOf(decisions), decisions });
  }
  return periods;
}

export const milliseconds = (value: number | null): string => (value === null ? "no data" : figure(Math.round(value)));

export function latencySection({ runs }: Report): Html {
  if (runs.total === 0)
    return section("latency", "Latency", "", empty("No data", "The time that each hook takes will show here."));
  const slowest = Math.max(1, ...[runs, ...runs.hooks].map(({ duration_ms }) => duration_ms.p95 ?? 0));
  const row = ({ name, total, duration_ms: { p50, p95, p99 } }: Summary & { name: string }) => [
    html`${name}${meter([(p95 ?? 0) / slowest, "calm"], [(p50 ?? 0) / slowest, "pass"])}`,
    figure(total),
    ...[p50, p95, p99].map(milliseconds),
  ];
  return section(
    "latency",
    "Latency",
    html`<span class="key pass">p50</span> <span class="key calm">p95</span>`,
    html`${table("Latency by hook", ["hook", "runs", "p50", "p95", "p99"], [...runs.hooks, { ...runs, name: "all hooks" }].map(row))}
      <p class="soft">In milliseconds, including Node’s start-up.</p>`,
  );
}

export function rulesSection({ rules }: Report): Html {
  if (rules.length === 0)
    return section("rules", "Top rules", "", empty("No rule was hit", "Those that agents break most will show here."));
  const most = Math.max(...rules.map(({ count }) => count));
  const bars = ({ deny, ask }: Decisions, count: number): Html =>
    meter([count / most, "warn"], [(deny + ask) / most, "ask"], [deny / most, "deny"]);
  const item = ({ rule, title, count, decisions }: Report["rules"][number]): Html => {
    const split = OBJECTIONS.filter(({ decision }) => decisions[decision] > 0)
      .map(({ decision, name }) => `${figure(decisions[decision])} ${name}`)
      .join(", ");
    return html`<li><div class="pair">
      <span><code class="id">${rule}</code> <span class="soft">${prose(title)}</span></span><span>${split}</span>
    </div>${bars(decisions, count)}</li>`;
  };
  return section("rules", "Top rules", "Most hit first", html`<ul class="ranks">${rules.map(item)}</ul>`);
}
