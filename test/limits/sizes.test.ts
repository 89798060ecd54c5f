import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runCheck } from "../../src/check/run.ts";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { parseConfig } from "../../src/config/parse.ts";
import { projectAt } from "../../src/config/project.ts";
import { globMatcher } from "../../src/core/glob.ts";
import * as limits from "../../src/core/limits.ts";
import { previewEdits } from "../../src/edits/preview.ts";
import { findingsIn } from "../../src/guards/engine.ts";
import type { Guard } from "../../src/guards/schema.ts";
import { compareLocks } from "../../src/locks/compare.ts";
import { pay, verdicts } from "../check/support.ts";
import { scratch } from "../support/scratch.ts";

const { MB, ...LIMITS } = limits;

test("the manual states every limit", () => {
  const rows: Record<keyof typeof LIMITS, string> = {
    PAYLOAD_LIMIT: "A hook's payload",
    COMMAND_LIMIT: "A shell command",
    COMMAND_DEPTH_LIMIT: "Nesting in a shell command",
    CONFIG_LIMIT: "`vibelock.yaml` or `config.yaml`",
    PARSE_LIMIT: "A file to parse",
    NOTEBOOK_LIMIT: "A notebook for the guards",
    COPY_LIMIT: "A file to keep a copy of",
    TEXT_LIMIT: "A file to search for secrets, or for the merge gate to read",
    FILE_LIMIT: "Any file",
    LOCK_LIMIT: "Locks in one file whose surroundings are judged",
    RETUNED_LIMIT: "Changed constants that the merge gate follows",
    PATTERN_LIMIT_MS: "The `hint` of your own guard, on one file",
  };
  const units: Record<string, number> = { MB, KB: 1024 };
  const page = fs.readFileSync(path.join(import.meta.dirname, "../../docs/limits.md"), "utf8");
  const stated = new Map(
    [...page.matchAll(/^\| (.+?) +\| ([\d,]+) (\w+)/gm)].map(([, what, count, unit]) => [
      what,
      Number(count.replaceAll(",", "")) * (units[unit] ?? 1),
    ]),
  );
  expect(Object.fromEntries(Object.entries(rows).map(([name, what]) => [name, stated.get(what)]))).toEqual(LIMITS);
});

const aliases = Array.from({ length: 20 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}, *a${at}]\n`);

test.each([
  ["over 128 KB", "#".repeat(LIMITS.CONFIG_LIMIT + 1)],
  ["nested too deeply", `ignore: ${"[".repeat(10_000)}${"]".repeat(10_000)}`],
  ["Use fewer aliases", `a0: &a0 [x]\n${aliases.join("")}`],
])("a config is turned down with the cause: %s", (cause, text) => {
  expect(parseConfig([{ name: "vibelock.yaml", text }]).problems).toEqual([expect.stringContaining(cause)]);
});

test("a file too large for the guards and the gate keeps its locks", async () => {
  const filler = `\n${`DATA = "${"x ".repeat(500)}"\n`.repeat(LIMITS.TEXT_LIMIT / 1000)}`;
  const box = scratch({ "pay.py": pay(1, filler) }).enter();
  box.write({ "pay.py": pay(2, filler) });
  expect(await verdicts(box.root, { baseRef: "main" })).toEqual(["LOCK-01 error pay.py"]);
});

test("the gate names a file that nests too deeply, and judges the rest", async () => {
  const box = scratch({ "pay.py": pay(1) }).enter();
  box.write({ "pay.py": pay(2), "package.json": `${'{"a":'.repeat(50_000)}1${"}".repeat(50_000)}` });
  const { reports } = await runCheck([], { project: box.root, baseRef: "main" });
  expect(reports.flatMap(({ findings }) => findings)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ file: "package.json", message: expect.stringContaining("nested too deeply") }),
      expect.objectContaining({ file: "pay.py", rule: "LOCK-01" }),
    ]),
  );
});

test("a hint of the user's that would never end does not stop its guard", () => {
  const guard = {
    id: "OWN-01",
    severity: "warning",
    message: "m",
    fix: "f",
    hint: "^(a+)+b",
    rule: { pattern: "old()" },
  };
  const project = projectAt(scratch({}, { git: false }).root);
  const context = { project, config: DEFAULT_CONFIG, ownGuards: { python: [guard as Guard] }, only: ["OWN-01"] };
  expect(findingsIn("a.py", `${"a".repeat(80)} = old()\n`, context)).toMatchObject([{ rule: "OWN-01" }]);
});

test("an edit to a file that is too large to read says so", () => {
  const box = scratch({ "a.ts": "" }, { git: false });
  fs.truncateSync(box.path("a.ts"), LIMITS.FILE_LIMIT + 1);
  expect(() => previewEdits([{ format: "write", path: "a.ts", content: "" }], box.root)).toThrow("a.ts is over 128 MB");
});

test("among too many locks all hold their code, and those near the change their surroundings", () => {
  const many = Array.from({ length: LIMITS.LOCK_LIMIT }, (_, at) => `# lock: rate ${at}\nrate${at} = 1\n`).join("");
  const before = many + pay(1);
  const reasons = (after: string) =>
    compareLocks([{ file: "a.py", before, after }]).breaches.map(({ lock }) => lock.reason);
  const after = before.replace("rate0 = 1", "rate0 = 2").replace("amount):\n", "amount):\n    return None\n");
  expect(reasons(after)).toEqual(["rate 0", "finance policy"]);
});

test("a glob with many stars ends", () => {
  expect(globMatcher([`${"*a".repeat(30)}*b`])("a".repeat(250))).toBe(false);
});
