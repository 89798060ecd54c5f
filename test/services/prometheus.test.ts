import path from "node:path";
import { expect, test, vi } from "vitest";
import { stringify } from "yaml";
import { projectAt } from "../../src/config/project.ts";
import { archiveLogs } from "../../src/events/archive.ts";
import { addLines, eventLine } from "../metrics/support.ts";
import { vibelock } from "../support/cli.ts";
import { type Scratch, scratch } from "../support/scratch.ts";
import { PATIENTLY, promtool, startServer } from "./servers.ts";

const ODD_RULE = 'my "règle" \\ {x}';

/** A machine with one project, in which `refusals` calls were refused. */
function machine(refusals: number) {
  const box = scratch().enter();
  const { stateDir } = projectAt(box.root);
  const refusal = eventLine({ decision: "deny", rules: ["GIT-01", ODD_RULE, "a\nb", "\ud800"], tool: "mcp__a__b" });
  addLines(stateDir, Array(refusals).fill(refusal), "events-1-1.jsonl");
  addLines(stateDir, [eventLine({ duration_ms: 99_000 }), eventLine({ hook: "stop", tool: null }), '{"torn']);
  return { ...box, stateDir };
}

function metrics(box: Scratch, ...args: string[]): string {
  const { status, stdout, stderr } = vibelock(box, ["metrics", ...args]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

test("promtool accepts what is printed and written", () => {
  const box = machine(2);
  addLines(path.join(box.stateDir, "../second"), [eventLine()]);
  metrics(box, "--global", "--file", "vibelock.prom");
  expect(box.read("vibelock.prom")).toContain('project="second"');
  for (const input of [metrics(box), box.read("vibelock.prom"), metrics(scratch())]) {
    promtool(["check", "metrics"], { input });
  }
  const { schema, metrics: families } = JSON.parse(metrics(box, "--json"));
  expect([schema, families.length]).toEqual([1, 4]);
});

test("the pushes of several machines and projects are read back from the Pushgateway and from Prometheus", async () => {
  const [one, two] = [machine(2), machine(5)];
  addLines(path.join(one.stateDir, "../second"), [eventLine({ decision: "deny", rules: ["GIT-01"] })]);
  // Debian's default is a file that all its Pushgateways share.
  const gateway = await startServer("prometheus-pushgateway", ["--persistence.file="]);
  const scrape = { job_name: "gateway", honor_labels: true, static_configs: [{ targets: [gateway] }] };
  one.write({
    "alerts.yaml": vibelock(one, ["template", "alerting-rules"]).stdout,
    "prometheus.yml": stringify({
      global: { scrape_interval: "200ms" },
      rule_files: ["alerts.yaml"],
      scrape_configs: [scrape],
    }),
  });
  const prometheus = await startServer("prometheus", [
    `--config.file=${one.path("prometheus.yml")}`,
    `--storage.tsdb.path=${one.path("data")}`,
  ]);
  const query = async (expression: string): Promise<number[]> => {
    const response = await fetch(`http://${prometheus}/api/v1/query?query=${encodeURIComponent(expression)}`);
    const { data } = (await response.json()) as { data: { result: { value: [number, string] }[] } };
    return data.result.map(({ value }) => Number(value[1])).sort();
  };
  const violations = (rule: string) => query(`vibelock_guard_violation_total{rule=${JSON.stringify(rule)}}`);

  metrics(one, "--global", "--push", `http://${gateway}`);
  metrics(one, "--push", `http://${gateway}/`);
  metrics(two, "--push", `http://${gateway}`, "--instance", "ci/runner 2");

  const held = await (await fetch(`http://${gateway}/metrics`)).text();
  expect(held.match(/^vibelock_guard_violation_total.*GIT-01.*/gm)).toHaveLength(3);
  expect(held).toMatch(/instance="ci\/runner 2",job="vibelock",project="project-\w+",rule="GIT-01"} 5/);
  await vi.waitFor(async () => expect(await violations("GIT-01")).toEqual([1, 2, 5]), PATIENTLY);
  expect(await violations(ODD_RULE)).toEqual([2, 5]);
  expect(await query('sum(vibelock_tool_total{tool="mcp"})')).toEqual([7]);
  expect(await query("sum(vibelock_hook_trigger_total) == sum(vibelock_hook_duration_seconds_count)")).toEqual([12]);

  archiveLogs(two.stateDir);
  addLines(two.stateDir, [eventLine({ decision: "deny", rules: ["GIT-01"] })]);
  metrics(two, "--push", `http://${gateway}`, "--instance", "ci/runner 2");
  await vi.waitFor(async () => expect(await violations("GIT-01")).toEqual([1, 2, 6]), PATIENTLY);
  expect(await query('sum(resets(vibelock_hook_trigger_total{job="vibelock"}[10m]))')).toEqual([0]);
});
