import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { findSignals } from "../../src/workflows/learn/signals.ts";
import { scratch, writeFiles } from "../support/scratch.ts";

const now = () => new Date().toISOString();
const times = <T>(count: number, make: (at: number) => T) => Array.from({ length: count }, (_, at) => make(at));
const event = (more = {}) => ({
  version: 1,
  time: now(),
  conversation: "a",
  host: "codex",
  hook: "post-edit",
  decision: "pass",
  rules: [],
  path: "a.ts",
  duration_ms: 1,
  ...more,
});
const hit = (rule: string, more = {}, objection = {}) =>
  event({
    decision: "warn",
    rules: [rule],
    objections: [{ rule, reason: "Why.", file: "a.ts", line: 2, ...objection }],
    ...more,
  });
const turn = (conversation: string, more = {}) => ({
  version: 1,
  time: now(),
  conversation,
  edits: 1,
  rules: {},
  ...more,
});
const churn = (conversation: string) => turn(conversation, { signal: "a.ts was edited 12 times in one turn" });
const gated = (count: number) => times(count, (at) => turn(`c${at}`, { rules: { "STOP-01": 1 } }));

function learn(events: unknown[], turns: unknown[] = [], files = {}) {
  const project = projectAt(scratch(files, { git: false }).enter().root);
  const lines = (all: unknown[]) => all.map((one) => `${JSON.stringify(one)}\n`).join("");
  writeFiles(project.stateDir, { "events.jsonl": lines(events), "turns.jsonl": lines(turns) });
  return findSignals(project, 30);
}

test.each<[string, unknown[], unknown[]?]>([
  ["rule", times(3, () => hit("TS-01"))],
  ["bypass", [...times(3, () => hit("TS-01")), ...times(2, () => event({ suppressed: ["TS-01"] }))]],
  ["bypass", times(2, () => hit("PATH-01", { resent: ["PATH-01"] }))],
  ["lock", times(2, (at) => hit("LOCK-01", { conversation: `c${at}` }, { lock: "3f9a1c" }))],
  ["file", times(5, (at) => hit(`TS-0${at}`, { conversation: `c${at}` }))],
  ["churn", [hit("BUILD-01")], [churn("a"), churn("b")]],
  ["unfinished", [], gated(3)],
  ["error", times(3, () => event({ decision: "error" }))],
])("finds a signal of the kind %s, with evidence and a next step", async (kind, events, turns) => {
  const { signals } = await learn(events, turns);
  expect(signals).toMatchObject([{ kind, next: expect.any(String) }]);
  expect(signals[0]?.evidence.length).toBeGreaterThan(0);
});

test.each<[string, unknown[], unknown[]?]>([
  ["much ordinary work", times(500, () => event()), [churn("a"), churn("b")]],
  ["two hits", times(2, () => hit("TS-01"))],
  ["questions", times(9, () => hit("CFG-01", { decision: "ask" }))],
  ["old hits", times(9, () => hit("TS-01", { time: "2020-01-01T00:00:00.000Z" }))],
  ["the odd broken build", times(9, () => hit("BUILD-01")), [...gated(3), ...times(20, () => turn("a"))]],
  ["one edit that silences much", [event({ suppressed: ["TS-01", "TS-01"] })]],
])("finds nothing in %s", async (_, events, turns) => {
  expect((await learn(events, turns)).signals).toEqual([]);
});

test("leaves out a rule that is now off, counts bad lines, and keeps logged text as text", async () => {
  const events = [...times(3, () => hit("TS-01")), ...times(3, () => hit("TS-02", {}, { reason: "a\u001b[2Jb" })), "x"];
  expect(await learn(events, [7], { "vibelock.yaml": "rules: { TS-01: off }\n" })).toMatchObject({
    signals: [{ subject: "TS-02", count: 3, evidence: [{ file: "a.ts", line: 2, reason: "a [2Jb" }] }],
    unreadable_lines: 2,
  });
});
