import { expect, test } from "vitest";
import { findDrift } from "../../src/gate/drift/find.ts";
import { findingOf } from "../../src/gate/drift/finding.ts";
import { withRepeatsAsNotes } from "../../src/gate/repeats.ts";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";
import { versionsIn } from "./drift/support.ts";

function reported(texts: Record<string, string>): string[] {
  const files = Object.entries(texts).map(([file, text]) => {
    const [before, after] = versionsIn(text);
    return { file, formerly: file, before, after: after || undefined };
  });
  const findings = [...findDrift(files, "").map(findingOf), ...weakenedTests(files)];
  return withRepeatsAsNotes(findings).map(({ severity, message }) => `${severity}: ${message}`);
}

test("one edit in several functions is one warning, and another edit is its own", () => {
  const view = (name: string, check: string) => `«@${check}\n¦»def ${name}(request):\n    return render(request)\n`;
  const views = [view("a", "login_required"), view("b", "login_required"), view("c", "admin_required")];
  expect(reported({ "views.py": views.join("\n") })).toEqual([
    "warning: The check login_required in a was removed. The same edit is in 1 other place.",
    "note: The check login_required in b was removed.",
    "warning: The check admin_required in c was removed.",
  ]);
});

test("skips in one file are one warning, and so are deleted files", () => {
  const skipped = (name: string) => `it«¦.skip»("${name}", () => { expect(${name}()).toBe(1); });\n`;
  const deleted = (name: string) => `«it("${name}", () => { expect(${name}()).toBe("${name}"); });¦»`;
  const files = {
    "a.test.ts": skipped("one") + skipped("two"),
    "b.test.ts": skipped("three"),
    "c.test.ts": deleted("four"),
    "d.test.ts": deleted("five"),
  };
  expect(reported(files).map((line) => line.split(":")[0])).toEqual(["warning", "note", "warning", "warning", "note"]);
});

test("focuses in one file are one warning", () => {
  const focused = (name: string) => `it«¦.only»("${name}", () => { expect(${name}()).toBe(1); });\n`;
  const files = { "a.test.ts": focused("one") + focused("two"), "b.test.ts": focused("three") };
  expect(reported(files).map((line) => line.split(":")[0])).toEqual(["warning", "note", "warning"]);
});

test("like comparisons in one function are one warning, and so is one exemption in several places", () => {
  const padded = [..."hm"].map((name) => `${name} = ${name} «>¦>=» 10 ? ${name} : pad(${name});`).join("\n");
  const exempt = (name: string) => `function ${name}(x) { if («¦!legacy && »x.${name}) throw new No(); go(); }\n`;
  expect(reported({ "time.ts": `function show(h, m) {\n${padded}\n}`, "rules.ts": exempt("a") + exempt("b") })).toEqual(
    [
      "warning: A comparison in show changed. The same edit is in 1 other place.",
      "note: A comparison in show changed.",
      "warning: A check in a has a new exemption. The same edit is in 1 other place.",
      "note: A check in b has a new exemption.",
    ],
  );
});

test.each([
  [2, ["warning", "warning"]],
  [3, ["warning", "note", "note"]],
])("%i comparisons of a file that changed in one way give %j", (count, severities) => {
  const limit = (name: string, at: number) =>
    `function ${name}(n) { if (n.${name} «>¦>=» ${at + 5}) throw new Much(); }\n`;
  const text = [..."abc"].slice(0, count).map(limit).join("");
  expect(reported({ "limits.ts": text }).map((line) => line.split(":")[0])).toEqual(severities);
});
