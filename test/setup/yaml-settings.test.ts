import { expect, test } from "vitest";
import { lintCommand } from "../../src/hosts/aider/lint-command.ts";
import type { YamlSettings } from "../../src/setup/artifact.ts";
import { listOf, readSettings, withoutSettings, withSettings } from "../../src/setup/formats/yaml-settings.ts";

const FILE = "conf.yml";
const lists = { read: ".vibelock/aider/index.md", "lint-cmd": lintCommand("sh", []) };
const OURS: YamlSettings = { kind: "yaml", path: FILE, lists, defaults: { "git-commit-verify": true } };

const CONFIGS = [
  "# only a comment\n#read: x\n",
  "---\n",
  "---\nmodel: x\n...\n",
  "model: x\n\n\n# the end\n",
  "read: A.md # mine\nlint-cmd: flake8 --select=E9,F8\nmodel: x\n",
  'lint-cmd: "python: ruff check"\n"read" : \'A.md\'\n',
  "read:\n  A.md\nlint-cmd: eslint\n --fix\n",
  "lint-cmd: >-\n  eslint\n  --fix\n\nread: &one A.md\nfile: *one\n",
  "read:\n    - A.md # first\n    # between\n    - B.md\n    # after\n\nlint-cmd:\n- 'go: go vet'\n",
  "lint-cmd:\n  - python: flake8\n  - |\n    eslint\n",
  "read: [A.md, B.md] # mine\nlint-cmd: []\n",
  "read: [\n  A.md, # first\n  B.md,\n]\nlint-cmd: [ ]\n",
  "read:\nlint-cmd: # none yet\nmodel: x\n",
  'read: null\nlint-cmd: "" # none\n',
  "read: A.md\nread: B.md\ngit-commit-verify: false # slow\n",
  "git-commit-verify: true\n# vibelock is next\n",
];
const FORMS = CONFIGS.flatMap((text) => [text, text.trimEnd(), text.replaceAll("\n", "\r\n")]);

test.each(["", ...FORMS])("merges into %j, and comes out to the byte", (text) => {
  const merged = withSettings(text, OURS);
  const before = readSettings(FILE, text);
  const trimmed = (value: unknown) => listOf(value).map((item) => item.trim());
  const { read, "lint-cmd": lint, ...rest } = readSettings(FILE, merged);
  expect(trimmed(read)).toEqual([...trimmed(before.read), lists.read]);
  expect(trimmed(lint)).toEqual([...trimmed(before["lint-cmd"]), lists["lint-cmd"]]);
  expect({ ...before, ...rest }).toEqual({ "git-commit-verify": true, ...before });
  expect(withoutSettings(FILE, merged)).toBe(text);
});

test("what the user adds among our lines stays", () => {
  const edited = withSettings("lint-cmd: eslint\n", OURS)
    .replace("- eslint\n", "- eslint\n- tsc\n")
    .replace('  - ".vibelock', '  - A.md\n  - ".vibelock')
    .replace("verify: true", "verify: false");
  expect(withoutSettings(FILE, edited)).toBe("lint-cmd:\n- eslint\n- tsc\nread:\n  - A.md\ngit-commit-verify: false\n");
});

test.each(["a: 1\nread: [x\n", "- read\n", "{read: x}\n", "a: &x [b]\nread: *x\n"])("%j is refused by line", (text) => {
  expect(() => withSettings(text, OURS)).toThrow(/^conf\.yml:\d+: /);
});
