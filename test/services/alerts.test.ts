import { test } from "vitest";
import { stringify } from "yaml";
import { templateText } from "../../src/init/templates.ts";
import { Counter } from "../../src/metrics/counter.ts";
import { NO_COUNTS } from "../../src/metrics/counts.ts";
import { familiesOf } from "../../src/metrics/families.ts";
import { eventLine } from "../metrics/support.ts";
import { scratch } from "../support/scratch.ts";
import { promtool } from "./servers.ts";

const PUSH_MINUTES = 5;
const NONE = "no alert";
const DAY = 24 * 60;

type Runs = string[];
const runs = (count: number, fields = {}): Runs => Array(count).fill(eventLine(fields));
const DENY = { decision: "deny", rules: ["GIT-01"] };
const WARN = { decision: "warn", rules: ["U-16"] };

/** The series that the real exporter gives, so that the rules are tested against its names and labels. */
function seriesOf(minutes: number, runsAt: (minute: number) => Runs) {
  const counter = new Counter(NO_COUNTS);
  const series = new Map<string, string[]>();
  for (let step = 0; step * PUSH_MINUTES <= minutes; step++) {
    for (const line of runsAt(step * PUSH_MINUTES)) counter.add(JSON.parse(line));
    const samples = familiesOf([{ project: "app", counts: counter.counts() }]).flatMap((family) => family.samples);
    for (const { name, labels, value } of samples) {
      const key = `${name}{${Object.entries({ ...labels, instance: "box" }).map(([label, is]) => `${label}="${is}"`)}}`;
      series.set(key, [...(series.get(key) ?? Array(step).fill("_")), String(value)]);
    }
  }
  return [...series].map(([key, values]) => ({ series: key, values: values.join(" ") }));
}

const CASES: [what: string, alert: string, minutes: number, runsAt: (minute: number) => Runs][] = [
  ["a warning in every third run", "VibelockHighViolationRate", 90, () => [...runs(20), ...runs(10, WARN)]],
  ["hooks of 800 ms", "VibelockSlowHooks", 60, () => runs(10, { duration_ms: 800 })],
  ["four days of silence", "VibelockInactive", 4 * DAY, (minute) => runs(minute < 60 ? 5 : 0)],
  [
    "the first refusals, in a burst",
    "VibelockRefusalSpike",
    430,
    (at) => [...runs(50), ...runs(at > 415 ? 15 : 0, DENY)],
  ],
  [
    "a burst above the usual refusals",
    "VibelockRefusalSpike",
    435,
    (minute) => [...runs(50), ...runs(minute > 415 ? 10 : 1, DENY)],
  ],
  ["ordinary work", NONE, 420, () => [...runs(40), ...runs(2, WARN), ...runs(1, DENY)]],
  ["many refusals at a steady rate", NONE, 480, () => [...runs(100), ...runs(5, DENY)]],
  ["a few runs, all slow and refused", NONE, 120, () => runs(1, { ...DENY, duration_ms: 2000 })],
  ["slow builds at each stop", NONE, 60, () => runs(10, { hook: "stop", duration_ms: 9000 })],
  ["a weekend", NONE, 65 * 60, (minute) => runs(minute < 60 ? 5 : 0)],
  ["a first push of a long past", NONE, 120, (minute) => (minute === 0 ? runs(500, DENY) : [])],
];

test.each(CASES)("%s: %s fires", (_, alert, minutes, runsAt) => {
  const firing = {
    expr: 'count by (alertname) (ALERTS{alertstate="firing"})',
    eval_time: `${minutes}m`,
    exp_samples: alert === NONE ? [] : [{ labels: `{alertname="${alert}"}`, value: 1 }],
  };
  const interval = `${PUSH_MINUTES}m`;
  const tests = [{ interval, input_series: seriesOf(minutes, runsAt), promql_expr_test: [firing] }];
  const files = {
    "alerts.yaml": templateText("alerting-rules", {}),
    "test.yaml": stringify({ rule_files: ["alerts.yaml"], evaluation_interval: interval, tests }),
  };
  promtool(["test", "rules", "test.yaml"], { cwd: scratch(files, { git: false }).root });
});
