import { expect, test } from "vitest";
import { CONTRACT_FILE, projectAt } from "../../src/config/project.ts";
import { commandsIn, entriesIn } from "../../src/contract/lists.ts";
import { parseContract } from "../../src/contract/parse.ts";
import { plan } from "../../src/contract/plan.ts";
import { isInScope } from "../../src/contract/scope.ts";
import { widening } from "../../src/contract/widening.ts";
import { setUpIn } from "../setup/in-process.ts";
import { scratch } from "../support/scratch.ts";

const contract = (more: object) => parseContract(JSON.stringify({ version: 1, task: "Task", ...more }));

test("paths are read as people type them", () => {
  const { root, path } = scratch({ "src/a.ts": "", "docs/a,b.md": "" }, { git: false });
  const typed = ["src/*.{ts,tsx}, docs/", ".\\src\\a.ts", path("src"), "docs/a,b.md", ".", "./*.go,*.md,!src/gen/"];
  const entries = "src/*.{ts,tsx} docs src/a.ts src docs/a,b.md ** ./*.go *.md !src/gen";
  expect(entriesIn(typed, root, root).join(" ")).toBe(entries);
  expect(entriesIn(["a.ts,docs,../x"], root, path("src"))).toEqual(["src/a.ts", "docs", "x"]);
  expect(() => entriesIn(["../x"], root, root)).toThrow("outside the project");
});

test.each([
  ["npm test,npm run lint", 2],
  ["pytest -q, mypy", 2],
  ["cargo test --features time,sync", 1],
  ["ruff check --select=E,F src,pytest", 2],
  ["pytest -q tests,ruff check", 2],
  ['node -e "f(1, 2), 3"', 1],
])("%s is %i commands", (typed, count) => expect(commandsIn([typed])).toHaveLength(count));

test.each([
  ["src", "src/a/b.ts", true],
  ["src", "lib/src/b.ts", false],
  ["src", "src2/b.ts", false],
  ["*.md", "docs/a.md", true],
  ["./*.go", "cmd/a.go", false],
  ["app/(shop)/[id]", "app/(shop)/[id]/page.tsx", true],
  ["app/(shop)/**", "app/(shop)/page.tsx", true],
  ["app/[id]/**", "app/[id]/page.tsx", true],
])("%s and %s", (entry, file, fits) => expect(isInScope({ allow: [entry], intended: [] }, file)).toBe(fits));

test.each([
  [["src"], { allow: ["src/**", "src/a/*.ts"] }, false],
  [["src/**/*.ts"], { allow: ["src/{a,b}/*.ts"] }, false],
  [["src"], { allow: ["src", "!src/gen"], intended: ["src/a.ts"], require: ["make"], risk: "high" }, false],
  [["src/*.ts"], { allow: ["src/**/*.ts"] }, true],
  [["src/**/*.ts"], { allow: ["src/a"] }, true],
  [["src"], { allow: ["{src,lib}/a"] }, true],
  [["src"], { allow: ["*.ts"] }, true],
  [["src", "!src/gen"], { allow: ["src"] }, true],
  [["src", "!*.sql"], { allow: ["src", "!*.sql"], intended: ["src/db"] }, true],
  [["src"], { allow: ["src"], interfaces: ["login"] }, true],
  [["src"], { allow: ["src"], risk: "low" }, true],
])("from %j to %j widens: %s", (allow, next, widens) => {
  expect(widening(contract({ allow }), contract(next)) !== undefined).toBe(widens);
});

test.each([
  ['{"version":2}', "newer vibelock"],
  ['{"version":1,"task":"t","alow":[]}', 'unknown key "alow"'],
  ['{"version":1,"task":"t","allow":"src"}', 'list of texts under "allow"'],
  ["<<<<<<< a\n=======\n>>>>>>> b\n", "merge conflict"],
])("%s is explained", (text, cause) => expect(() => parseContract(text)).toThrow(cause));

test("a proposal holds the code, its users, its tests and the work in progress", async () => {
  const box = scratch({
    "src/auth/session.ts": "export const renewToken = 1;\n",
    "src/web/page.ts": 'import "../auth/session";\n',
    "src/pay/charge.ts": "",
    "test/session.test.ts": "",
    "tools/x.sh": "",
  }).enter();
  box.write({ "tools/x.sh": "changed" });
  const scope = async (task: string) => (await plan(projectAt(box.root), { task }, { dryRun: true })).contract.allow;
  const narrow = ["src/auth", "src/web/page.ts", "test", "tools/x.sh"];
  expect(await scope("Fix authentication")).toEqual(narrow);
  expect(await scope("renewToken is slow")).toEqual(narrow);
  expect(await scope("Add roles to sessions")).toContain("src");
  expect(await scope("Make it faster")).toEqual(["**"]);
  expect(box.exists(CONTRACT_FILE)).toBe(false);
});

test("what setup has added is not reported as outside the scope, and the user's own change beside it is", async () => {
  const box = scratch({ "src/a.ts": "", ".aider.conf.yml": "model: x\n", "opencode.json": "{}\n" }).enter();
  setUpIn(box.root, { agents: ["claude-code", "opencode", "aider"], mcp: true });
  const warnings = async () =>
    (await plan(projectAt(box.root), { task: "Task", allow: ["src"] }, { dryRun: true, cwd: box.root })).warnings;
  expect(await warnings()).toEqual([]);
  box.write({ "opencode.json": box.read("opencode.json").replace("{", '{"model":"x",') });
  expect(await warnings()).toEqual(["Already changed, and outside the scope: opencode.json"]);
});
