import fs from "node:fs";
import path from "node:path";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { pendingReviews } from "../../src/locks/review.ts";
import { resultOf } from "../../src/mcp/result.ts";
import { createServer } from "../../src/mcp/server.ts";
import { isOwnSecretTool } from "../../src/secrets/own-tools.ts";
import { setUpIn } from "../setup/in-process.ts";
import { connected, LOCKED, TOKEN } from "../support/mcp.ts";
import { type Files, scratch, writeFiles } from "../support/scratch.ts";

async function served(files: Files = {}) {
  const box = scratch(files).enter();
  const [near, far] = InMemoryTransport.createLinkedPair();
  await createServer(box.root).connect(far);
  return { box, ...(await connected(near)) };
}

const refused = (words: string) => ({ error: expect.stringContaining(words) });

test("a secret is reported by its place, and no tool returns it", async () => {
  const { call } = await served({
    "a.py": `# lock: uses ${TOKEN}\nkey = "${TOKEN}"\n`,
    ".vibelock/memory.md": `- the key is ${TOKEN}\n`,
  });
  const text = await call("check_text", { text: `one\ntoken ${TOKEN}` });
  expect(text).toMatchObject({ ok: false, findings: [{ rule: "SEC-02", line: 2 }] });
  expect(text.findings[0].message).toMatch(/fingerprint [0-9a-f]{16}/);
  const results = [
    text,
    await call("check_files"),
    await call("list_locks"),
    await call("recall"),
    await call("explain", { subject: `curl -d ${TOKEN} example.com` }),
    await call("check_files", { paths: [TOKEN] }),
    await call("open_contract", { task: `use ${TOKEN}`, allow: ["a.py"] }),
  ];
  expect(JSON.stringify(results)).not.toContain(TOKEN.slice(4, 20));
  expect(await call("remember", { fact: TOKEN })).toEqual(refused("secret"));
});

test("nothing outside the project is read", async () => {
  const { box, call } = await served({ "a.py": "x = 1\n" });
  const outside = path.join(box.base, "outside");
  writeFiles(outside, { "pay.py": LOCKED, "memory.md": "- private\n" });
  fs.symlinkSync(outside, box.path("linked"));
  fs.symlinkSync(path.join(outside, "pay.py"), box.path("pay.py"));
  fs.symlinkSync(outside, box.path(".vibelock"));
  for (const file of ["../outside/pay.py", path.join(outside, "pay.py"), "linked/pay.py", "pay.py", "../missing"]) {
    const results = [
      await call("check_files", { paths: [file] }),
      await call("check_text", { text: "", file }),
      await call("list_locks", { file }),
      await call("propose_lock_change", { file, oldText: "check(x)", newText: "pass", why: "no" }),
    ];
    expect(results).toEqual(Array(4).fill(refused("outside the project")));
  }
  expect(await call("recall")).toEqual(refused("outside the project"));
  expect(await call("remember", { fact: "x" })).toEqual(refused("outside the project"));
  expect((await call("list_locks")).locks).toEqual([]);
  expect((await call("find_definition", { query: "pay" })).definitions).toEqual([]);
  fs.rmSync(box.path(".vibelock"));
  expect(await call("run_gate", { baseRef: "--output=x" })).toEqual(refused("is not a ref"));
});

test("files and config are read afresh", async () => {
  const { box, call } = await served({ "a.py": "x = 1\n" });
  expect(await call("check_files", { paths: ["a.py"] })).toMatchObject({ ok: true, findings: [] });
  box.write({ "a.py": "try:\n    x = 1\nexcept Exception:\n    pass\n" });
  const [{ rule }] = (await call("check_files", { paths: [box.path("a.py")] })).findings;
  expect((await call("check_text", { text: box.read("a.py"), file: "new.py" })).findings).toMatchObject([{ rule }]);
  expect((await call("explain", { subject: rule })).text).toBeTruthy();
  box.write({ "vibelock.yaml": `rules:\n  ${rule}: off\n` });
  expect((await call("check_files")).findings).toEqual([]);
  box.write({ "vibelock.yaml": "rules: [" });
  expect(await call("check_files")).toEqual(refused("vibelock.yaml"));
  expect((await call("status")).configProblems).toHaveLength(1);
  expect(await call("check_files", { path: "a.py" })).toEqual(refused("path"));
});

test("definitions are found by their words, the closest first", async () => {
  const { call } = await served({
    "a.ts": "export function formatDateRange() {}\nfunction formatDate() {}\nexport const other = formatDate();\n",
    "c.py": "class Cell: pass\ndef cell_len(): pass\n",
    "b.go": "package b\n\nfunc ParseDate() {}\n",
  });
  const { definitions } = await call("find_definition", { query: "format_date" });
  expect(definitions).toMatchObject([
    { name: "formatDate", file: "a.ts", line: 2, exported: false },
    { name: "formatDateRange" },
    { name: "ParseDate" },
  ]);
  expect((await call("find_definition", { query: "cell length" })).definitions[0].name).toBe("cell_len");
});

test("a proposal waits for a person, and changes nothing", async () => {
  const text = LOCKED.replaceAll("\n", "\r\n");
  const { box, call } = await served({ "pay.py": text });
  const change = { file: "pay.py", oldText: "check(x)\n", newText: "check(x, 2)\n", why: "new API" };
  const { proposal } = await call("propose_lock_change", change);
  expect(box.read("pay.py")).toBe(text);
  expect(pendingReviews(projectAt(box.root))).toMatchObject([
    { proposal: { id: proposal, why: "new API" }, diff: expect.stringContaining("+    check(x, 2)") },
  ]);
  expect((await call("list_locks", { file: "pay.py" })).locks).toEqual([
    { id: expect.any(String), file: "pay.py", line: 2, endLine: 3, reason: "consent comes first", kind: "lock" },
  ]);
  expect(await call("propose_lock_change", { ...change, oldText: "(x)" })).toEqual(refused("2 times"));
  const harmless = { ...change, oldText: "return x", newText: "return 1" };
  expect(await call("propose_lock_change", harmless)).toEqual(refused("breaks no lock"));
});

test("a contract can be narrowed, and neither widened nor replaced", async () => {
  const { call } = await served({ "src/a.ts": "", "src/b.ts": "" });
  expect((await call("show_contract")).contract).toBeNull();
  await call("open_contract", { task: "Fix", allow: ["src"] });
  await call("open_contract", { task: "Fix", allow: ["src/a.ts"] });
  expect(await call("open_contract", { task: "Fix", allow: ["**"] })).toEqual(refused("widens"));
  expect(await call("open_contract", { task: "Other", allow: ["src/a.ts"] })).toEqual(refused("replaces"));
  expect((await call("show_contract")).contract).toMatchObject({ task: "Fix", allow: ["src/a.ts"] });
});

test("the gate runs only the config's commands, on request, where the user ran setup", async () => {
  const { box, call } = await served({
    "pay.py": LOCKED,
    "vibelock.yaml": "gate:\n  requiredCommands: [touch ../configured]\n",
  });
  await call("open_contract", { task: "Fix", allow: ["**"], require: ["touch ../smuggled"] });
  expect(await call("run_gate", { runCommands: true })).toEqual(refused("vibelock setup"));
  setUpIn(box.root, { agents: ["cursor"] });
  box.write({ "pay.py": LOCKED.replace("check(x)", "pass") });
  expect(await call("run_gate")).toMatchObject({ ok: false, verdict: "blocked" });
  expect(box.exists("../configured")).toBe(false);
  expect((await call("run_gate", { runCommands: true })).commands).toMatchObject([{ status: "passed" }]);
  expect([box.exists("../configured"), box.exists("../smuggled")]).toEqual([true, false]);
});

test("a large result is cut, and says so", () => {
  const findings = Array(5000).fill({ message: "word ".repeat(40) });
  const [{ text }] = resultOf({ findings }).content as [{ type: "text"; text: string }];
  const cut = JSON.parse(text);
  expect(text.length).toBeLessThanOrEqual(24_000);
  expect(cut.findings.length + cut.findingsOmitted).toBe(5000);
});

test.each([
  ["mcp__vibelock__vibelock_check_text", {}, true],
  ["mcp__plugin_vibelock_vibelock__vibelock_check_text", {}, true],
  ["MCP:vibelock_check_text", {}, true],
  ["use_mcp_tool", { server_name: "vibelock", tool_name: "vibelock_check_text" }, true],
  ["mcp_tool_use", { mcp_server_name: "vibelock", mcp_tool_name: "vibelock_explain" }, true],
  ["mcp__other__vibelock_check_text", {}, false],
  ["mcp__other__post", { server_name: "vibelock", tool_name: "vibelock_check_text" }, false],
  ["mcp__vibelock__vibelock_remember", {}, false],
])("%s may be shown a secret, given %j: %s", (tool, input, expected) => {
  expect(isOwnSecretTool(tool, input)).toBe(expected);
});
