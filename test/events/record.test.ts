import { createHash } from "node:crypto";
import fs from "node:fs";
import { expect, test } from "vitest";
import { projectFor } from "../../src/config/project.ts";
import { quietingOf } from "../../src/events/quiet.ts";
import { collectStats } from "../../src/events/stats.ts";
import { agentIn } from "../support/agent.ts";
import { loggedEvents } from "../support/hooks.ts";
import { scratch } from "../support/scratch.ts";

const LOCKED = "def refund(paid, amount):\n    # lock: finance policy\n    assert amount <= paid\n";
const statsOf = (box) => collectStats(projectFor(box.root).stateDir, 2);

test("a refusal is logged with its reason, file and lock, and a pass with nothing more", async () => {
  const box = scratch({ "pay.py": LOCKED }).enter();
  await agentIn(box).write("pay.py", LOCKED.replace("<= paid", "<= unheard_of"));
  await agentIn(box).begin("Bash", { command: "ls" });
  const [refusal, pass] = loggedEvents(box);
  expect(refusal.objections).toMatchObject([
    { rule: "LOCK-01", file: "pay.py", lock: expect.any(String), reason: expect.stringContaining("finance policy") },
  ]);
  expect(JSON.stringify(refusal)).not.toContain("unheard_of");
  expect(Object.keys(pass).at(-1)).toBe("duration_ms");
  expect(await statsOf(box)).toMatchObject({
    files: [{ project: "project", file: "pay.py", count: 1 }],
    locks: [{ lock: refusal.objections[0].lock, file: "pay.py", count: 1 }],
  });
});

test("no command and no secret reaches the log", async () => {
  const box = scratch().enter();
  const token = `ghp_${createHash("sha512").digest("base64").replace(/\W/g, "").slice(0, 36)}`;
  const commands = [
    "git push -f `echo` hush",
    "git reset --hard hush ((",
    `curl -H 'X: ${token}' hush`,
    `rm -rf /${token}`,
  ];
  for (const command of commands) await agentIn(box).begin("Bash", { command });
  await agentIn(box).write("a.ts", `const hush = "${token}";\n`);
  expect(loggedEvents(box).filter(({ objections }) => objections)).toHaveLength(5);
  expect(JSON.stringify(loggedEvents(box))).not.toMatch(new RegExp(`hush|${token.slice(4, 12)}`));
});

test("only the same action in the same conversation counts as sent again", async () => {
  const box = scratch().enter();
  const send = (command: string, conversation = "one") => agentIn(box, conversation).begin("Bash", { command });
  await send("git reset --hard");
  await send("git reset --hard HEAD~1");
  await send("git reset --hard", "two");
  await send("git reset --hard");
  await send("git reset --hard");
  expect(loggedEvents(box).map(({ resent }) => resent?.join())).toEqual([
    undefined,
    undefined,
    undefined,
    "GIT-02",
    "GIT-02",
  ]);
  expect((await statsOf(box)).noisy).toMatchObject([{ rule: "GIT-02", count: 5, resent: 2 }]);
});

test("a write that passes on its second try counts as sent again", async () => {
  const code =
    "export function totalPrice(items) {\n  let sum = 0;\n  for (const item of items) sum += item.price * item.count;\n  return Math.round(sum * 100) / 100;\n}\n";
  const box = scratch({ "src/cart.ts": code }).enter();
  expect(await agentIn(box).write("src/basket.ts", code)).toContain("DUP-04");
  await agentIn(box).write("src/basket.ts", code);
  expect(loggedEvents(box)[1]).toMatchObject({ decision: "pass", resent: ["DUP-04"] });
});

test("a new suppression counts for the rule that it names, or else for the one that it silences", async () => {
  const box = scratch().enter();
  const named = "// vibelock:ignore U-17 best effort\ntry { run(); } catch {}\n";
  await agentIn(box).write("a.ts", named);
  await agentIn(box).write("a.ts", `go();\n${named}`);
  await agentIn(box).write("a.ts", `go();\n${named}try { stop(); } catch {} // vibelock:ignore\n`);
  expect(await statsOf(box)).toMatchObject({ rules: [], noisy: [{ rule: "U-17", count: 0, suppressed: 2 }] });
});

const append = (source: string, text: string) => `${source}${text}\n`;
const below = (source: string, text: string) => source.replace(/^rules:.*\n/m, (line) => `${line}${text}\n`);

test.each([
  ["", "end of", append],
  ["version: 1\n# rules:\noverrides:\n  - paths: [a]\n    rules:\n      U-17: off\n", "end of", append],
  ["rules:\n    U-17: off\nmemory: warn\n", "below", below],
  ["rules: # none yet\nmemory: warn\n", "below", below],
  ["rules: { U-17: off }\n", "rules: {", (source, text) => source.replace("{", `{ ${text}`)],
  ["rules:\n  GIT-02: error\n", "line 2", (source, text) => source.replace("GIT-02: error", text)],
])("the offered line quiets the rule in %j", async (source, where, paste) => {
  const box = scratch({ "vibelock.yaml": source }).enter();
  const quiet = quietingOf("GIT-02", projectFor(box.root));
  expect(quiet?.where).toContain(where);
  fs.writeFileSync(box.path("vibelock.yaml"), paste(source, quiet?.text ?? ""));
  const reply = await agentIn(box).begin("Bash", { command: "git reset --hard" });
  expect(reply).toMatchObject({ decision: undefined, notice: undefined });
  expect(quietingOf("GIT-02", projectFor(box.root))).toBeNull();
});

test("no line is offered for locks, secrets or unknown rules, and a shell rule's level is in its entry", () => {
  const box = scratch({ "vibelock.yaml": "shell:\n  rules:\n    - id: TEAM-01\n" }, { git: false }).enter();
  const offered = (rule: string) => quietingOf(rule, projectFor(box.root))?.text;
  expect(["LOCK-01", "LOCK-02", "LOCK-05", "SEC-02", "SEC-13", "GONE-01"].filter(offered)).toEqual([]);
  expect(offered("TEAM-01")).toBe("level: off");
});
