import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { behaviourChanges } from "../../src/gate/tests/behaviour.ts";
import { type Family, familyOf, holdsTests } from "../../src/gate/tests/code.ts";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";
import { FORMATTERS } from "../lock-formatters/formatters.ts";
import { sourcesOf, TUNING_PAIRS, UNSEEN_PAIRS } from "./changes.ts";

// Weakens real test files, which must raise a warning, and reformats and refactors them, which must not.
// Edits are made by text, so that they do not depend on what the detector can see.

type Edit = [find: RegExp, replacement: string];

const JS_ASSERTION = /^( +)((?:expect|(?:t\.)?assert\.\w+|t\.(?:equal|same|ok))\(.*\);?)$/gm;
const JS_TEST = /^( *)(test|it)\((?=['"].*\{$)/gm;
const PY_ASSERTION = /^( +)(assert [^(\n]*(?:\(.*\).*)?|self\.assert(?!Raises)\w+\(.*\))(?<![,([{\\])$/gm;
const GO_ASSERTION =
  /^(\t+)((?:assert|require)\.(?!NoError)\w+\(.*\)|if (?!err )[^;\n]* \{\n\t+t\.(?:Error|Fatal)f?\(.*\)\n\t+\})$/gm;
const RS_ASSERTION = /^( +)(assert(?:_eq)?!\(.*\);)$/gm;

const WEAKENINGS: Record<Family, Record<string, Edit>> = {
  javascript: {
    removed: [JS_ASSERTION, ""],
    commented: [JS_ASSERTION, "$1// $2"],
    vacuous: [JS_ASSERTION, "$1expect(true).toBe(true)"],
    loosened: [/(?:t\.assert\.strictEqual|t\.equal)\(([\w.]+), (?:\d+|'[^']+')\)/g, "t.ok($1)"],
    skipped: [JS_TEST, "$1$2.skip("],
    focused: [JS_TEST, "$1$2.only("],
    deleted: [/^(test|it)\(['"].*\{\n[\s\S]*?^\}\);?$/gm, ""],
  },
  python: {
    removed: [PY_ASSERTION, "$1pass"],
    commented: [PY_ASSERTION, "$1pass\n$1# $2"],
    vacuous: [PY_ASSERTION, "$1assert True"],
    loosened: [/(?:assert ([\w.]+) == \d+|self\.assertEqual\(([\w.]+), \d+\))$/gm, "assert $1$2 is not None"],
    skipped: [/^( *)def test_/gm, '$1@pytest.mark.skip(reason="flaky")\n$&'],
    deleted: [/(?<=\n\n)( *)def test_.*:\n(?:\1 +.*\n|\n)+/g, ""],
  },
  go: {
    removed: [GO_ASSERTION, ""],
    commented: [GO_ASSERTION, "$1/* $2 */"],
    vacuous: [GO_ASSERTION, "$1assert.True(t, true)"],
    loosened: [/assert\.Equal\(t, (?:\d+|"[^"]+"), ([\w.]+)\)/g, "assert.NotNil(t, $1)"],
    skipped: [/^func Test\w+\(t \*testing\.T\) \{$/gm, '$&\n\tt.Skip("flaky")'],
    deleted: [/^func Test\w+\(t .*\{\n[\s\S]*?^\}$/gm, ""],
  },
  rust: {
    removed: [RS_ASSERTION, ""],
    commented: [RS_ASSERTION, "$1// $2"],
    vacuous: [RS_ASSERTION, "$1assert!(true);"],
    loosened: [/assert_eq!\(([\w.()]+), \d+\);/g, "assert!($1 > 0);"],
    skipped: [/^ *#\[(tokio::)?test\]$/gm, "$&\n#[ignore]"],
    deleted: [/^( *)#\[(?:tokio::)?test\]\n[\s\S]*?^\1\}$/gm, ""],
  },
};

const REFACTORS: Record<string, Edit[]> = {
  "tests renamed": [
    [/\b(def test_|func Test|(?:test|it)\(['"])/g, "$1Now"],
    [/(test\]\s+(?:async )?fn )/g, "$1now_"],
  ],
  "variables renamed": [[/\b(res|result|err|got|out|expected|actual|value)\b/g, "$1_2"]],
  "assertions restyled": [
    [/self\.assertEqual\(([\w.]+), ([\w."]+)\)/g, "assert $1 == $2"],
    [/(?:t\.assert\.strictEqual|t\.equal)\(([\w.]+), ([\w.']+)\)/g, "expect($1).toBe($2)"],
    [/assert\.Equal\(t, ([\w."]+), ([\w.]+)\)/g, 'if $2 != $1 {\nt.Errorf("got %v", $2)\n}'],
    [/assert_eq!\(([\w.]+), ([\w."]+)\)/g, "assert!($1 == $2)"],
  ],
};

const FILES_EACH = 40;
const pairs = process.argv.includes("unseen") ? UNSEEN_PAIRS : TUNING_PAIRS;
const all = Object.values(pairs).flatMap(([, to]) => [...sourcesOf(to)]);
const samples = Object.keys(WEAKENINGS).flatMap((family) => {
  const tests = all.filter(
    ([file, text]) => familyOf(file) === family && holdsTests(file, text) && text.length < 30_000,
  );
  return tests.filter((_, at) => at % Math.ceil(tests.length / FILES_EACH) === 0);
});
const change = (file: string, before: string, after: string) => ({ file, formerly: file, before, after });
const rows = new Map<string, { tried: number; found: number }>();

function record(row: string, isFound: boolean, isWanted: boolean, detail: string): void {
  const { tried, found } = rows.get(row) ?? { tried: 0, found: 0 };
  rows.set(row, { tried: tried + 1, found: found + Number(isFound) });
  if (isFound !== isWanted && process.argv.includes("--show")) console.error(row, JSON.stringify(detail.slice(0, 200)));
}

for (const [file, text] of samples) {
  const family = familyOf(file) ?? "javascript";
  // Beside the code, an assertion is no test.
  const from = Math.max(text.indexOf("#[cfg(test)]"), 0);
  for (const [name, [find, replacement]] of Object.entries(WEAKENINGS[family])) {
    const matches = [...text.matchAll(find)].filter(({ index }) => index >= from);
    const match = matches[text.length % matches.length];
    if (!match) continue;
    const once = Object.assign(new RegExp(find, "my"), { lastIndex: match.index });
    const findings = weakenedTests([change(file, text, text.replace(once, replacement))]);
    const isFound = findings.some(({ severity }) => severity === "warning");
    for (const row of [`Planted: ${name}`, `Planted in ${family}`])
      record(row, isFound, isFound || row.includes(" in "), `${file} ${match[0]}`);
  }
  for (const [name, edits] of Object.entries(REFACTORS)) {
    const after = edits.reduce((result, edit) => result.replace(...edit), text);
    const [finding] = after === text ? [] : weakenedTests([change(file, text, after)]);
    if (after !== text)
      record(`Harmless: ${name}`, finding !== undefined, false, `${file} ${finding?.message} ${finding?.before}`);
  }
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "vibelock-planted-"));
for (const formatter of FORMATTERS.filter((one) => one.isReady())) {
  const copies = samples
    .filter(([file]) => formatter.files.test(file))
    .map(([file, text], at) => ({
      file,
      text: formatter.disturb?.(text) ?? text,
      copy: path.join(folder, at + path.extname(file)),
    }));
  for (const { copy, text } of copies) fs.writeFileSync(copy, text);
  await formatter.format(copies.map(({ copy }) => copy));
  for (const { file, text, copy } of copies) {
    const one = change(file, text, fs.readFileSync(copy, "utf8"));
    if (one.after === text) continue;
    const [finding] = weakenedTests([one]);
    record(
      `Harmless: ${formatter.name}`,
      finding !== undefined,
      false,
      `${file} ${finding?.message} ${finding?.before}`,
    );
    const [piece] = behaviourChanges([one])(one);
    record(
      "Harmless: any formatter, read as a change of behaviour",
      piece !== undefined,
      false,
      `${file} ${piece?.name} ${formatter.name}`,
    );
  }
}
fs.rmSync(folder, { recursive: true });

console.log("| Edit | Files | With a finding |\n|---|--:|--:|");
for (const [row, { tried, found }] of [...rows].sort()) console.log(`| ${row} | ${tried} | ${found} |`);
