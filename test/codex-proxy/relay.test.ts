import { PassThrough } from "node:stream";
import { setImmediate as tick } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { relay } from "../../src/codex-proxy/relay.ts";
import type { Answer, HookEvent } from "../../src/hosts/protocol.ts";

const PASS: Answer = { decision: "pass", text: "" };
const DENY: Answer = { decision: "deny", text: "Because." };
const threadId = "t";
const STARTED = { id: 1, result: { thread: { id: threadId, cwd: "/old" }, cwd: "/shop", approvalPolicy: "untrusted" } };
const COMPLETED = { method: "turn/completed", params: { threadId, turn: { status: "completed" } } };
const COMMAND = { type: "commandExecution", id: "c", command: "ls", status: "completed", exitCode: 0 };
const item = (phase: string, more = {}) => ({
  method: `item/${phase}`,
  params: { threadId, item: { ...COMMAND, ...more } },
});
const approval = (id: unknown, more = {}) => ({
  id,
  method: "item/commandExecution/requestApproval",
  params: { threadId, itemId: "c", command: "ls", ...more },
});

/** One side of the relay. */
function peer() {
  const [says, hears] = [new PassThrough(), new PassThrough()];
  const chunks: Buffer[] = [];
  hears.on("data", (chunk) => chunks.push(chunk));
  const bytes = () => Buffer.concat(chunks);
  const heard = () =>
    bytes()
      .toString()
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  const say = (...messages: object[]) => says.write(messages.map((one) => `${JSON.stringify(one)}\n`).join(""));
  return { says, hears, bytes, heard, say };
}

function start(judge: (event: HookEvent) => Answer | Promise<Answer> = () => PASS) {
  const [orchestrator, codex, events] = [peer(), peer(), [] as HookEvent[]];
  const ends = {
    orchestrator: { input: orchestrator.says, output: orchestrator.hears },
    codex: { input: codex.hears, output: codex.says },
  };
  const done = relay(ends, async (event) => {
    events.push(event);
    return judge(event);
  });
  async function end() {
    codex.says.end();
    await done;
    await tick();
  }
  return { orchestrator, codex, events, end };
}

test("unknown and malformed lines pass byte for byte, however they are cut", async () => {
  const { orchestrator, codex, end } = start();
  const odd =
    'null\n[1]\n\n{ "id": 12345678901234567890, "method":"é" }\r\n{"method":"item/completed","params":3}\n{"a":';
  const bytes = Buffer.concat([Buffer.of(0xff, 0xfe, 10), Buffer.from(odd)]);
  for (const byte of bytes) {
    for (const side of [orchestrator, codex]) side.says.write(Buffer.of(byte));
    await tick();
  }
  orchestrator.says.end();
  await end();
  expect([orchestrator.bytes(), codex.bytes()]).toEqual([bytes, bytes]);
  expect(codex.hears.writableEnded).toBe(true);
});

test("a slow reader holds back the writer, and loses nothing", async () => {
  const { orchestrator, codex, end } = start();
  orchestrator.hears.pause();
  const line = `${"x".repeat(100_000)}\n`;
  for (let sent = 0; sent < 30; sent++) {
    codex.says.write(line);
    await tick();
  }
  expect(codex.says.writableLength).toBeGreaterThan(20 * line.length);
  orchestrator.hears.resume();
  await end();
  expect(orchestrator.bytes()).toHaveLength(30 * line.length);
});

test("an approval that passes is the orchestrator's to answer, and nothing overtakes it", async () => {
  const { orchestrator, codex, events, end } = start(() => tick(PASS));
  const messages = [STARTED, approval(0, { cwd: "/shop/src" }), approval(1, { cwd: "/shop/src" }), { method: "later" }];
  codex.say(...messages);
  await end();
  expect([orchestrator.heard(), codex.heard()]).toEqual([messages, []]);
  expect(events).toMatchObject([{ cwd: "/shop/src", workspace: "/shop", conversation: threadId, callId: "c" }]);
});

test.each([
  [approval(0), "decline"],
  [
    { id: 0, method: "execCommandApproval", params: { conversationId: threadId, command: ["ls"] } },
    { denied: { rejection: DENY.text } },
  ],
  [
    {
      id: 0,
      method: "applyPatchApproval",
      params: { conversationId: threadId, fileChanges: { a: { type: "delete" } } },
    },
    { denied: { rejection: DENY.text } },
  ],
])(
  "a refusal is explained, then answered, even to a server that cannot tell the model: %j",
  async (request, decision) => {
    const { orchestrator, codex, end } = start(() => DENY);
    codex.say(request);
    await vi.waitFor(() => expect(codex.heard()).toMatchObject([{ method: "thread/inject_items" }]), { interval: 1 });
    codex.say({ id: codex.heard()[0].id, error: { code: -32601 } });
    await vi.waitFor(() => expect(codex.heard()[1]).toEqual({ id: 0, result: { decision } }), { interval: 1 });
    codex.say({ method: "serverRequest/resolved", params: { threadId, requestId: 0 } });
    await end();
    expect(orchestrator.heard()).toEqual([{ method: "warning", params: { threadId, message: DENY.text } }]);
  },
);

test("a refused prompt gets an error, and never reaches Codex", async () => {
  const { orchestrator, codex, events } = start(({ action }) => (action.kind === "prompt" ? DENY : PASS));
  orchestrator.say({
    id: 7,
    method: "turn/start",
    params: { threadId, cwd: "/new", input: [{ type: "text", text: "Hi" }] },
  });
  await vi.waitFor(() => expect(orchestrator.heard()).toMatchObject([{ id: 7, error: { message: DENY.text } }]), {
    interval: 1,
  });
  expect(codex.heard()).toEqual([]);
  expect(events.at(-1)).toMatchObject({ action: { text: "Hi" }, cwd: "/new" });
});

test("findings come before the end of the turn", async () => {
  const { orchestrator, codex, events, end } = start(({ outcome }) =>
    tick(outcome ? { decision: "warn", text: "Found." } : PASS),
  );
  codex.say(STARTED, item("started"), approval(0), item("completed"), COMPLETED);
  await end();
  expect(orchestrator.heard().slice(-2)).toMatchObject([{ params: { message: "Found." } }, COMPLETED]);
  expect(events.slice(1)).toMatchObject([
    { outcome: "done", succeeded: true, unannounced: false },
    { action: { kind: "stop" }, cwd: "/shop" },
  ]);
});

test.each([
  ["was declined", [item("completed", { status: "declined" })]],
  ["a person typed", [approval(0, { kind: "humanCommand" }), item("completed", { source: "userShell" })]],
  ["outlasted its turn", [item("started"), COMPLETED, item("completed")]],
])("a command that %s is not checked", async (_, messages) => {
  const { codex, events, end } = start();
  codex.say(STARTED, ...messages);
  await end();
  expect(events.filter(({ action }) => action.kind === "shell")).toEqual([]);
});

test("a subagent works in its parent's folder and conversation, and its end is no stop", async () => {
  const { codex, events, end } = start();
  const spawned = item("started", { type: "subAgentActivity", agentThreadId: "sub" });
  codex.say(STARTED, spawned, approval(0, { threadId: "sub" }), { ...COMPLETED, params: { threadId: "sub" } });
  await end();
  expect(events).toMatchObject([{ cwd: "/shop", conversation: threadId }]);
});

test("a hook of the user's does not stand in for the guards, and what cannot be read is announced", async () => {
  const { orchestrator, codex, events, end } = start();
  const hook = { method: "hook/completed", params: { threadId, run: { eventName: "preToolUse", startedAt: 0 } } };
  const unknown = { id: 1, method: "item/fileChange/requestApproval", params: { threadId, itemId: "other" } };
  codex.say(STARTED, hook, approval(0), unknown);
  await end();
  expect(events).toHaveLength(1);
  expect(orchestrator.heard().slice(-2)).toMatchObject([
    { params: { message: expect.stringContaining("not checked") } },
    unknown,
  ]);
});
