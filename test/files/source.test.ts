import { expect, test } from "vitest";
import { agentIn } from "../support/agent.ts";
import { scratch } from "../support/scratch.ts";
import { journey } from "./journey.ts";
import { type Form, SAVED } from "./saved.ts";

test.for<[Form, string]>([
  ["UTF-8 with a BOM and tabs", "-rf/-a b"],
  ["UTF-16 with CRLF", "caf\u00e9/$HOME 'x' \"y\""],
  ["UTF-16, big end first, with no mark", "cafe\u0301/[id]*"],
  ["Latin-1 with no final newline", ":(top)a\\b"],
  ["CR alone", "pay"],
])("source in %s, named %s, fares as a clean file does", async ([form, stem]) => {
  expect(await journey(SAVED[form], stem)).toEqual({
    refused: ["deny", "LOCK-01 .py:5"],
    undone: ["LOCK-01 .py:5", true],
    advised: [undefined, "U-17 .py:10"],
    scanned: ["SLOP-01 .js:2", "U-17 .py:10"],
    gated: ["DRIFT-04 .py:3", "DRIFT-04 .py:6", "LOCK-01 .py:5", "U-17 .py:10", "U-22 .py:1"],
    staged: ["LOCK-01 .py:5", "U-17 .py:10"],
    isFixed: true,
    isLocked: true,
    locks: ["2-3 prix à payer", "5-7 règle"],
  });
});

const LOCKED = '# lock: agreed\nNAME = "café"\nother = 1\n';

test("an edit that quotes the byte-order mark is judged before the write", async () => {
  const box = scratch({ "a.py": `\uFEFF${LOCKED}` }, { git: false }).enter();
  const edit = { file_path: box.path("a.py"), old_string: "\uFEFF# lock: agreed\n", new_string: "" };
  expect((await agentIn(box).begin("Edit", edit)).decision).toBe("deny");
});

test("a tool that garbles a legacy code page is told why the lock broke", async () => {
  const box = scratch({ "a.py": Buffer.from(LOCKED, "latin1") }, { git: false }).enter();
  expect(await agentIn(box).write("a.py", box.read("a.py"))).toMatch(/^deny: .*not saved as UTF-8/s);
});

test("UTF-16 that a command adds to a UTF-8 file is undone, and called what it is", async () => {
  const box = scratch({ "a.py": LOCKED }, { git: false }).enter();
  const call = await agentIn(box).begin("Bash", { command: "./append" });
  box.write({ "a.py": Buffer.concat([Buffer.from(LOCKED), Buffer.from("x\n", "utf16le")]) });
  expect([await call.end(), box.read("a.py")]).toEqual([expect.stringContaining("mixing encodings"), LOCKED]);
});

test("an empty file can be edited, and a locked one cannot be emptied", async () => {
  const agent = agentIn(scratch({ "a.py": "", "b.py": LOCKED }, { git: false }).enter());
  expect(await agent.write("a.py", "x = 1\n")).toBe("");
  expect(await agent.write("b.py", "")).toContain("LOCK-01");
});
