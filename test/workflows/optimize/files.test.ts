import fs from "node:fs";
import { expect, test } from "vitest";
import { encodeText } from "../../../src/core/text.ts";
import { millisecondsIn, readSettings, settingsText } from "../../../src/workflows/optimize/settings.ts";
import { closeTask, parseTasks } from "../../../src/workflows/optimize/tasks.ts";
import { scratch } from "../../support/scratch.ts";

const read = (text: string) => parseTasks(text, "TASKS.md").map(({ standing, title }) => `${standing} ${title}`);

test.each([
  ["- [ ] one\n* [X] two\n1. [ ] three\n\t+ [ ] four", ["FIX one", "DONE two", "FIX three", "FIX four"]],
  ["- FIX one\n- [ ] **DEFER** two\n- [SKIP] three (vendored)", ["FIX one", "DEFER two", "SKIP three (vendored)"]],
  ["## Deferred\n- [ ] one\n## Skip the cache\n- [ ] two", ["DEFER one", "FIX two"]],
  ["- [ ] FIXME comments\n- [ ] Log the reason: a code", ["FIX FIXME comments", "FIX Log the reason: a code"]],
  ["- [a](b)\n- [1] a source\n```\n- [ ] no\n```\n<!--\n- [ ] no\n-->\n- [ ] yes", ["FIX yes"]],
  [
    "- [ ] Skip: one (old)\n- [defer] two\n- [ ] skip blank lines",
    ["SKIP one (old)", "DEFER two", "FIX skip blank lines"],
  ],
  ["-\u00a0[\u00a0]\u00a0one", ["FIX one"]],
  ["# Tasks\n", []],
])("%j is read", (text, tasks) => {
  expect(read(text)).toEqual(tasks);
});

test.each([
  ["- [ ] one\n- [] two", ":2: write"],
  ["- [?] one", ":1: write"],
  ["-[ ] one", ":1: write"],
  ["- [ one", ":1: write"],
  ["- [ ]", "no text"],
  ["- SKIP one", "needs a reason"],
  ["<<<<<<< HEAD\n- [ ] one", "conflict"],
  ["```\n- [ ] one", "never closed"],
  ["do the thing", "no line is a task"],
  ["<!-- vibelock tasks 2 -->", "newer"],
])("%j is refused", (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test.each(["utf8", "utf16le"] as const)("closing a task in %s changes its line alone", (encoding) => {
  const saved = (text: string) => encodeText({ text, encoding, bom: true });
  const box = scratch({ "t.md": saved("Mine é\r\n* [ ] one $&\r\n  more\r\n- [ ] two") }, { git: false });
  for (const _ of [1, 2]) closeTask(box.path("t.md"), { title: "one $&", details: "" }, "DEFER", "no.");
  expect(fs.readFileSync(box.path("t.md"))).toEqual(
    saved("Mine é\r\n* DEFER one $& Reason: no.\r\n  more\r\n- [ ] two"),
  );
});

test("the written config has the defaults, and flags keep the user's comments", () => {
  const box = scratch({ "mine.yaml": "# mine\nmax_duration: 1h30m # why\n" }, { git: false });
  box.write({ "new.yaml": settingsText(box.path("new.yaml"), {}) });
  expect(readSettings(box.path("new.yaml"), {})).toEqual(readSettings(box.path("none.yaml"), {}));
  expect(settingsText(box.path("mine.yaml"), { max_iterations: 2 })).toBe(
    `${box.read("mine.yaml")}max_iterations: 2\n`,
  );
  expect(millisecondsIn(readSettings(box.path("mine.yaml"), {}).max_duration)).toBe(5_400_000);
});

test.each([
  ["max_iteration: 3", 'Did you mean "max_iterations"'],
  ["max_duration: 6", "max_duration: expected a duration with its unit"],
  ["max_cost_usd: -1", "max_cost_usd: expected 0 or more"],
  ["a: 1\nb: [", ":2: not valid YAML"],
  ["version: 2", "Upgrade"],
  ["- 1", "key: value"],
])("the config %j is refused", (text, cause) => {
  const box = scratch({ "c.yaml": text }, { git: false });
  expect(() => readSettings(box.path("c.yaml"), {})).toThrow(cause);
});

test.each([
  ["worker_timeout: 45min\nmax_duration: 2 Hours 30 minutes", { worker_timeout: "45m", max_duration: "2h30m" }],
  ["cooldown_duration: 5 sec\nworker_timeout: 900 ms", { cooldown_duration: "5s", worker_timeout: "900ms" }],
  ["stop_when_empty: no\nagent: claude", { stop_when_empty: false, agent: "claude-code" }],
  ['max_iterations: "5"\nmax_cost_usd: $2.50', { max_iterations: 5, max_cost_usd: 2.5 }],
])("the config %j is read", (text, settings) => {
  const box = scratch({ "c.yaml": text }, { git: false });
  expect(readSettings(box.path("c.yaml"), {})).toMatchObject(settings);
});

test("a list item among the tasks that lacks a checkbox is pointed out, and one among notes is not", () => {
  const warnings: string[] = [];
  parseTasks("# Tasks\n- one\n- [ ] two\n  - detail\n## Notes\n- mine\n", "T", (one) => warnings.push(one));
  expect(warnings).toEqual([expect.stringMatching(/^T:2: /)]);
});
