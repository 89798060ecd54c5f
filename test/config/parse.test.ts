import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { parseConfig } from "../../src/config/parse.ts";

const parse = (text: string) => parseConfig([{ name: "vibelock.yaml", text }]);

test.each(["", "# Nothing yet.\n", "version: 1\nrules:\nignore:\nshell:\n"])("%j is the default config", (text) => {
  expect(parse(text)).toEqual({ config: DEFAULT_CONFIG, problems: [] });
});

test("every setting is read, with aliases for levels", () => {
  const text = `
rules: { U-17: deny, SLOP-01: off }
overrides:
  - { paths: [legacy], rules: { U-17: warn } }
ignore: ["*.old.ts"]
shell: { wrappers: [proxy] }`;
  expect(parse(text).config).toMatchObject({
    rules: { "U-17": "error", "SLOP-01": "off" },
    overrides: [{ paths: ["legacy"], rules: { "U-17": "warning" } }],
    ignore: ["*.old.ts"],
    shell: { wrappers: ["proxy"] },
  });
});

test.each([
  ["\nignores: []", '2: unknown key "ignores". Did you mean "ignore"?'],
  ["shell:\n  wrapper:\n    - a", '2: unknown key "wrapper". Did you mean "wrappers"?'],
  ["rules:\n  U-17: off\n  SLOP-1: off", '3: unknown rule "SLOP-1". Did you mean "SLOP-01"?'],
  ["rules:\n  U-17: eror", '2: rules.U-17: "eror" is not a level. Did you mean "error"?'],
  ["rules:\n  U-17: false", "2: rules.U-17: false is not a level."],
  ["\noverrides:\n  - rules: {}", "3: overrides.paths: expected a list"],
  ["ignore: dist", "1: ignore: expected a list"],
  ['ignore:\n  - a\n  - ""', "3: ignore: a glob cannot be empty."],
  ['ignore:\n  - "!src"', '2: ignore: a glob cannot start with "!".'],
  ["ignore:\n  - a\n  - *.js", "3: not valid YAML"],
  ["rules: {}\nrules: {}", "2: not valid YAML"],
  ["- a", '1: expected "key: value" entries.'],
  ["future: true\nversion: 2", "2: version 2 is newer than this vibelock reads (1). Upgrade vibelock."],
])("%j is one problem, with its line", (text, problem) => {
  expect(parse(text).problems).toEqual([expect.stringContaining(`vibelock.yaml:${problem}`)]);
});

test("a file with a mistake tightens but does not loosen", () => {
  const { config } = parse("rules: { U-17: error, SLOP-01: off }\nignore: [src]\nshell: { wrappers: [a] }\ntypo: 1");
  expect(config).toEqual({ ...DEFAULT_CONFIG, rules: { "U-17": "error" }, shell: { wrappers: ["a"], rules: [] } });
});

test("any text yields printable problems with a place, never an exception", () => {
  const word = fc.constantFrom(..."rules ignore shell U-17 off __proto__ * &a ! [ ] { } - ? \u001b".split(" "));
  const text = fc.string({ unit: fc.oneof(word, fc.constantFrom(": ", "\n", "\n  ", "\t", '"')), maxLength: 12 });
  const property = fc.property(text, (yaml) => {
    for (const problem of parse(yaml).problems) expect(problem).toMatch(/^vibelock\.yaml:[1-9]\d*: \P{Cc}+$/u);
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});
