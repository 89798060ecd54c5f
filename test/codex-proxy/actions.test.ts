import { expect, test } from "vitest";
import { changeAction, shellAction } from "../../src/codex-proxy/actions.ts";
import { splitWords } from "../../src/codex-proxy/words.ts";
import { previewEdits } from "../../src/edits/preview.ts";
import { scratch } from "../support/scratch.ts";

test.each([
  ["  codex\tapp-server ", ["codex", "app-server"]],
  [`'/my tools/codex' -c model="a b" ''`, ["/my tools/codex", "-c", "model=a b", ""]],
  [String.raw`a\ b "c\"d\n"`, ["a b", String.raw`c"d\n`]],
  ["a; $(b) | $C *", ["a;", "$(b)", "|", "$C", "*"]],
  ["a 'b", undefined],
  ["a\\", undefined],
])("splits %s", (line, words) => {
  expect(splitWords(line)).toEqual(words);
});

test("a Windows path keeps its backslashes", () => {
  const program = String.raw`C:\my tools\codex.exe`;
  expect(splitWords(`"${program}" a\\b`, { escapes: false })).toEqual([program, "a\\b"]);
});

test.each([
  [String.raw`/bin/bash -lc "touch 'a b' \"c\"; exit 3"`, `touch 'a b' "c"; exit 3`],
  [["zsh", "-c", "echo 'a'\nls"], "echo 'a'\nls"],
  [["rm", "a b"], "rm 'a b'"],
  ["bash -c 'rm \"$1\"' sh a", "bash -c 'rm \"$1\"' sh a"],
])("the guards get %j as the model wrote it", (command, script) => {
  expect(shellAction(command)).toEqual({ kind: "shell", commands: [script] });
});

test.each([
  ["a line that also stands earlier", "a\nb\na\nb\n", "@@ -3,2 +3,2 @@\n a\n-b\n+c\n", "a\nb\na\nc\n"],
  ["an insertion with no context", "a\nb\n", "@@ -1,0 +2 @@\n+c\n", "a\nc\nb\n"],
  ["lines that look like headers", "-- a\n", "@@ -1 +1 @@\n--- a\n+++ b\n", "++ b\n"],
  ["file headers", "a\n", "--- a/f\n+++ b/f\n@@ -1 +1 @@\n-a\n\\ No newline at end of file\n+b\n", "b\n"],
  ["CRLF", "a\r\nb\r\n", "@@ -1,2 +1,2 @@\n a\r\n-b\r\n+c\r\n", "a\r\nc\r\n"],
  ["a move", "a\n", "@@ -1 +1 @@\n-a\n+b\n\n\nMoved to: g", "b\n"],
])("a diff lands where Codex puts it: %s", (_, before, diff, after) => {
  const { root } = scratch({ f: before }, { git: false });
  const listed = changeAction([{ path: "f", kind: { type: "update", move_path: null }, diff }], root);
  expect(changeAction({ f: { type: "update", unified_diff: diff } }, root)).toEqual(listed);
  expect(listed?.kind === "change" && previewEdits(listed.edits, root).changes).toMatchObject([{ after }]);
});
