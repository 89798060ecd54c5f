import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { remember } from "../../src/memory/change.ts";
import { planSetup } from "../../src/setup/plan.ts";
import { userScope } from "../../src/setup/scope.ts";
import { applyPlan } from "../../src/setup/set-up.ts";
import { ALL, setUpIn } from "../setup/in-process.ts";
import { type Files, type Scratch, scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

const LANGUAGES = ["go", "python", "rust", "typescript"];
const BUDGET = 8000;

function languagesIn(box: Scratch) {
  const [first = [], ...others] = [
    ".claude/rules/vibelock/%.md",
    ".codex/vibelock/%.md",
    ".cursor/rules/vibelock-%.mdc",
    ".devin/rules/vibelock-%.md",
    ".windsurf/rules/vibelock-%.md",
    ".cline/vibelock/%.md",
  ].map((file) => LANGUAGES.filter((language) => box.exists(file.replace("%", language))));
  for (const other of others) expect(other).toEqual(first);
  return first;
}

describe("a project gets its own languages", () => {
  test.for<[Files, string[]]>([
    [{ "a.py": "" }, ["python"]],
    [{ "notes/a.ipynb": "", "web/App.JSX": "" }, ["python", "typescript"]],
    [{ "é b/main.go": "", "vendor/x/a.rs": "", ".github/a.js": "", "ui/node_modules/a.py": "" }, ["go"]],
    [{ "README.md": "" }, LANGUAGES],
    [{}, LANGUAGES],
  ])("%j", ([files, expected]) => {
    const box = scratch(files).enter();
    setUpIn(box.root);
    expect(languagesIn(box)).toEqual(expected);
    box.commit();
    expect(setUpIn(box.root).steps).toEqual([]);
  });

  test.for([true, false])("from the files that are not ignored, while none is tracked (git: %s)", (git) => {
    const box = scratch({}, { git }).enter();
    box.write({ "a.rs": "", ".gitignore": "out/\n", "out/a.js": "" });
    setUpIn(box.root);
    expect(languagesIn(box)).toEqual(["rust"]);
  });

  test("which follow what git tracks, not what lies in one clone", () => {
    const box = scratch({ "a.py": "" }).enter();
    box.write({ "main.go": "" });
    setUpIn(box.root);
    expect(languagesIn(box)).toEqual(["python"]);
    box.git("add", "main.go");
    setUpIn(box.root);
    expect(languagesIn(box)).toEqual(["go", "python"]);
    box.git("rm", "-q", "a.py");
    setUpIn(box.root);
    expect(languagesIn(box)).toEqual(["go"]);
  });
});

/** What a host puts in every conversation from one of its rule files. */
type Loader = (text: string) => string;
const whole: Loader = (text) => text;
const unlessScoped: Loader = (text) => (/^---\n(?:.*\n)*?paths:/.test(text) ? "" : text);
const byTrigger: Loader = (text) =>
  /^(?:alwaysApply: true|trigger: always_on)$/m.test(text) || !text.startsWith("---")
    ? text
    : (/^description:.*/m.exec(text)?.[0] ?? "");

// Hosts also read each other's instruction files, so the index may arrive up to three times.
const IN_PROJECT: Record<string, [RegExp, Loader][]> = {
  "claude-code": [
    [/^(?:CLAUDE|AGENTS)\.md$/, whole],
    [/^\.claude\/rules\//, unlessScoped],
  ],
  codex: [[/^AGENTS\.md$/, whole]],
  cursor: [
    [/^(?:CLAUDE|AGENTS)\.md$/, whole],
    [/^\.cursor\/rules\//, byTrigger],
  ],
  windsurf: [
    [/^(?:CLAUDE|AGENTS)\.md$/, whole],
    [/^\.devin\/rules\//, byTrigger],
  ],
  cline: [[/^(?:AGENTS\.md|\.clinerules\/[^/]+|\.cline\/rules\/.*)$/, whole]],
  aider: [[/^\.vibelock\/aider\/index\.md$/, whole]],
  roo: [[/^(?:AGENTS\.md|\.roo\/rules\/.*)$/, whole]],
};
const IN_HOME: Record<string, [RegExp, Loader][]> = {
  "claude-code": [
    [/^\.claude\/CLAUDE\.md$/, whole],
    [/^\.claude\/rules\//, unlessScoped],
  ],
  codex: [[/^\.codex\/AGENTS\.md$/, whole]],
  windsurf: [[/^(?:\.config\/devin\/AGENTS|\.claude\/CLAUDE|\.codeium\/windsurf\/memories\/.*)\.md$/, whole]],
  cline: [[/^(?:Documents\/Cline\/Rules|\.cline\/rules)\//, whole]],
};

function expectWithinBudget(root: string, host: string, loaders: [RegExp, Loader][] = []) {
  const files = Object.entries(treeOf(root, [".git"])).flatMap(([file, kind]) => (kind === "folder" ? [] : file));
  const loaded = loaders.flatMap(([place, load]) =>
    files.filter((file) => place.test(file)).map((file) => load(fs.readFileSync(path.join(root, file), "utf8"))),
  );
  expect(loaded.join(""), host).toContain("L1 Search");
  expect(loaded.join("").length, host).toBeLessThan(BUDGET);
}

describe("always-on text stays under 8,000 characters", () => {
  test("in a project with every host and language", () => {
    const box = scratch().enter();
    setUpIn(box.root);
    for (const [host, loaders] of Object.entries(IN_PROJECT)) expectWithinBudget(box.root, host, loaders);
  });

  test("in a global install, which has every language", () => {
    const box = scratch({ "a.py": "" }).enter();
    applyPlan(planSetup(userScope(), { agents: ALL }));
    for (const [host, loaders] of Object.entries(IN_HOME)) expectWithinBudget(box.home, host, loaders);
    const installed = fs.readdirSync(path.join(box.home, ".claude/rules/vibelock"));
    expect(installed).toEqual(expect.arrayContaining(LANGUAGES.map((language) => `${language}.md`)));
  });

  test.for(Object.keys(IN_PROJECT))("on %s alone, with a full project memory", (host) => {
    const box = scratch().enter();
    for (let fact = 0; fact < 10; fact++) remember(projectAt(box.root), `${fact}${" fact".repeat(79)}`);
    setUpIn(box.root, { agents: [host] });
    expectWithinBudget(box.root, host, IN_PROJECT[host]);
  });
});
