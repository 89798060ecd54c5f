import fs from "node:fs";
import { expect, test } from "vitest";
import { answerFor } from "../../src/hooks/answer.ts";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { agentIn } from "../support/agent.ts";
import { recorded } from "../support/hooks.ts";
import { turnIn } from "./support.ts";

const FILES = { "package.json": '{"scripts":{"test":"true"}}', "a.rb": "1\n", ".gitignore": "tmp\n" };

async function edited(files = {}) {
  const turn = turnIn({ ...FILES, ...files });
  await turn.agent.write("a.rb", "2\n");
  return turn;
}

test("an untested edit holds its own conversation's stop once, and never again", async () => {
  const { agent, box } = await edited();
  expect((await agentIn(box, "other").stop()).told).toBe("");
  const { decision, told } = await agent.stop();
  expect(decision).toBe("block");
  expect(told).toMatch(/^vibelock: see to this.*\n- STOP-01 a.rb: .*`npm test`/);
  await agent.write("a.rb", "3\n");
  // As from a host that does not mark the second stop.
  expect((await agent.stop()).told).toBe("");
  await agent.prompt();
  await agent.shell("cat a.rb");
  expect((await agent.stop()).told).toBe("");
  await agent.write("a.rb", "4\n");
  expect((await agent.stop()).told).toContain("STOP-01");
});

test.each([
  ["failed", {}, { hook_event_name: "PostToolUseFailure" }],
  ["was started in the background", { run_in_background: true }, {}],
  ["was moved to the background", {}, { tool_response: { backgroundTaskId: "b1" } }],
  ["was interrupted", {}, { tool_response: { interrupted: true } }],
])("a test run that %s is no evidence", async (_, input, result) => {
  const { agent } = await edited();
  await (await agent.begin("Bash", { command: "npm test", ...input })).end(result);
  expect((await agent.stop()).told).toContain("STOP-01");
});

test("a run that began before the last edit is no evidence", async () => {
  const { agent } = await edited();
  const run = await agent.begin("Bash", { command: "npm test" });
  await agent.write("a.rb", "3\n");
  await run.end();
  expect((await agent.stop()).told).toContain("no test or build has run since");
});

test("docs, scratch files, exempt paths and a person's edits hold nothing", async () => {
  const config = "overrides: [{ paths: [old], rules: { STOP-01: off } }]\n";
  const { agent, box } = turnIn({ ...FILES, "vibelock.yaml": config });
  for (const file of ["README.md", "docs/conf.rb", "tmp/try.rb", "gone.rb", "old/b.rb"]) await agent.write(file, "1\n");
  fs.rmSync(box.path("gone.rb"));
  await agent.shell("true");
  await new Promise((resolve) => setTimeout(resolve, 20));
  box.write({ "a.rb": "by hand\n" });
  expect((await agent.stop()).told).toBe("");
});

test("a command's change counts, and the nearest package's command is named", async () => {
  const { agent } = turnIn({ ...FILES, "api/go.mod": "module api\n" });
  await agent.shell("echo 'package api' > 'api/a b.go'");
  expect((await agent.stop()).told).toMatch(/api\/a b\.go.*`go test \.\/\.\.\.` in api/);
});

test("core has no gate", async () => {
  const { agent } = turnIn(FILES, { profile: "core" });
  await agent.write("a.rb", "2\n");
  expect((await agent.stop()).told).toBe("");
});

test.each([
  [0, /^$/],
  [1, /did not pass/],
  [undefined, /no result was seen/],
])("Codex's exit code %s is read from its transcript", async (exit_code, expected) => {
  const { agent, box } = await edited();
  const transcript_path = `${box.home}/rollout.jsonl`;
  const item = { type: "CommandExecution", id: "c1", exit_code };
  fs.writeFileSync(transcript_path, `not json\n${JSON.stringify({ payload: { item } })}\n`);
  const call = { session_id: "one", tool_use_id: "c1", tool_input: { command: "npm test" }, transcript_path };
  for (const name of ["PreToolUse-Bash", "PostToolUse-Bash"])
    await dispatch("codex", () => JSON.stringify({ ...recorded(box.root, `codex/${name}`), ...call }));
  expect((await agent.stop()).told).toMatch(expected);
});

test.each([
  ["completed", true],
  ["aborted", false],
])("Cursor's %s turn is followed up: %s", async (status, isHeld) => {
  const { box } = await edited();
  const payload = { ...recorded(box.root, "cursor/stop-none"), conversation_id: "one", status };
  const { stdout = "" } = await dispatch("cursor", () => JSON.stringify(payload));
  expect("followup_message" in JSON.parse(stdout)).toBe(isHeld);
});

test("only what was put back is called undone", () => {
  const headingOf = (rule: string) =>
    answerFor(
      { objections: [{ rule, decision: "deny", message: "Why.", fix: "How." }], faults: [] },
      { action: { kind: "stop", repeated: false } },
    ).text;
  expect(headingOf("BUILD-01")).toContain("before you end the turn");
  expect(headingOf("LOCK-01")).toContain("undid");
});
