import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { projectAt } from "../../src/config/project.ts";
import { encodingProblems } from "../../src/setup/encodings.ts";
import { ALL, cleanIn, setUpIn } from "../setup/in-process.ts";
import { agentIn } from "../support/agent.ts";
import { scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { SAVED } from "./saved.ts";

// setup/round-trip.test.ts tries hook configs in every form, with comments and empty too.

const CONFIG = "# café\nprotectedPaths:\n  - café/\n";

test.for(Object.entries(SAVED))("a config in %s is read, and a mistake in it placed", async ([, save]) => {
  const box = scratch({ "vibelock.yaml": save(CONFIG), "a.py": "# lock: agreed\nx = 1\n" }, { git: false }).enter();
  expect(await loadConfig(projectAt(box.root))).toMatchObject({ config: { protectedPaths: ["café/"] }, problems: [] });
  box.write({ "vibelock.yaml": save(`${CONFIG}rules:\n\tLOCK-01: off\n`) });
  expect(await agentIn(box).begin("Write", { file_path: box.path("a.py"), content: "" })).toMatchObject({
    decision: "deny",
    notice: expect.stringMatching(/vibelock\.yaml:5: .*Tabs/),
  });
});

const JSON_FILES = [".cursor/hooks.json", ".gemini/settings.json", ".mcp.json", "opencode.json"];
const TEXTS = {
  ...Object.fromEntries(JSON_FILES.map((file) => [file, '{\n    "note": "café"\n}\n'])),
  ".aider.conf.yml": "# café\nmodel: x\n",
  "AGENTS.md": "# Café\n\nNotes.\n",
};

test.for([
  ["UTF-16 with CRLF", Object.keys(TEXTS)],
  ["Latin-1 with no final newline", [...JSON_FILES, ".aider.conf.yml"]],
  ["CR alone", []],
] as const)("hosts' files in %s are merged, named if unreadable, and restored", ([form, unreadable]) => {
  const files = Object.entries(TEXTS).map(([file, text]) => [file, SAVED[form](text)]);
  const box = scratch(Object.fromEntries(files), { git: false }).enter();
  const before = treeOf(box.root);
  setUpIn(box.root, { agents: ALL, mcp: true });
  const again = setUpIn(box.root);
  expect(again.steps.map(({ path }) => path)).toEqual([]);
  const named = encodingProblems(again, []).map(({ message }) => message.split(" ")[0]);
  expect(named.sort()).toEqual([...unreadable].sort());
  cleanIn(box.root);
  expect(treeOf(box.root)).toEqual(before);
});
