import type { ProjectCounts } from "./collect.ts";
import { BUCKETS_MS, type Counts, LABELS, type Row } from "./counts.ts";

export interface Sample {
  name: string;
  labels: Record<string, string>;
  value: number;
}

/** Also the shape of each metric in `metrics --json`. */
export interface Family {
  name: string;
  type: "counter" | "histogram";
  help: string;
  samples: Sample[];
}

interface Metric extends Omit<Family, "samples"> {
  samplesOf(name: string, counts: Counts): Sample[];
}

const METRICS: Metric[] = [
  {
    name: "vibelock_hook_trigger_total",
    type: "counter",
    help: "Hook runs, by hook, host and decision.",
    samplesOf: (name, { triggers }) => counter(name, LABELS.triggers, withRefusals(triggers)),
  },
  {
    name: "vibelock_tool_total",
    type: "counter",
    help: "Hook runs for a tool call, by tool and hook.",
    samplesOf: (name, { tools }) => counter(name, LABELS.tools, tools),
  },
  {
    name: "vibelock_hook_duration_seconds",
    type: "histogram",
    help: "How long a hook ran, from the start of its process.",
    samplesOf: histogram,
  },
  {
    name: "vibelock_guard_violation_total",
    type: "counter",
    help: "Hook runs in which a rule objected, by rule and the run's decision.",
    samplesOf: (name, { violations }) => counter(name, LABELS.violations, violations),
  },
];

/** Projects are never added up: the sum would fall when one is removed. */
export function familiesOf(projects: ProjectCounts[]): Family[] {
  return METRICS.map(({ samplesOf, ...metric }) => ({
    ...metric,
    samples: projects.flatMap(({ project, counts }) =>
      samplesOf(metric.name, counts).map((sample) => ({ ...sample, labels: { project, ...sample.labels } })),
    ),
  }));
}

/** Prometheus sees no increase in a series' first sample, so a first burst of refusals needs a zero before it. */
function withRefusals(triggers: Row[]): Row[] {
  const zeros = triggers.map(([labels]): Row => [labels.with(-1, "deny"), 0]);
  return [...new Map([...zeros, ...triggers].map((row) => [row[0].join("\n"), row])).values()];
}

function sorted(rows: Row[]): Row[] {
  return rows.toSorted(([a], [b]) => (a.join("\n") < b.join("\n") ? -1 : 1));
}

function counter(name: string, keys: readonly string[], rows: Row[]): Sample[] {
  return sorted(rows).map(([values, value]) => ({
    name,
    labels: Object.fromEntries(keys.map((key, at) => [key, values[at] ?? ""])),
    value,
  }));
}

function histogram(name: string, { durations, microseconds }: Counts): Sample[] {
  return sorted(microseconds).flatMap(([[hook = ""], sum]) => {
    const upTo = (most: number): number =>
      durations.reduce((runs, [[of, bound], count]) => (of === hook && Number(bound) <= most ? runs + count : runs), 0);
    const buckets = [...BUCKETS_MS, Infinity].map((bound) => ({
      name: `${name}_bucket`,
      labels: { hook, le: bound === Infinity ? "+Inf" : String(bound / 1000) },
      value: upTo(bound),
    }));
    return [
      ...buckets,
      { name: `${name}_sum`, labels: { hook }, value: sum / 1_000_000 },
      { name: `${name}_count`, labels: { hook }, value: upTo(Infinity) },
    ];
  });
}
