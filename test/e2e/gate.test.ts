import fs from "node:fs";
import { createColors } from "picocolors";
import { describe, expect, test, vi } from "vitest";
import { asGithubCommands, asMarkdown, asSarif } from "../../src/check/formats.ts";
import { formatScan, scanAsJson } from "../../src/check/report.ts";
import { asReview } from "../../src/gate/review.ts";
import { withStamp } from "../../src/setup/formats/stamp.ts";
import { contract, judge, REFUND_TEST, refund, shop } from "../check/gate-support.ts";
import { commitLimit, pay, unlocking } from "../check/support.ts";
import { vibelock } from "../support/cli.ts";
import { type Files, scratch } from "../support/scratch.ts";

const TOKEN = ["ghp", "k3Zq8Rw1Xv7Tb2Nm5Yc9Lp4Hd6Fs0Ga3Je8U"].join("_");
const BINARY = Buffer.from([0x89, 0, 0, 1, 2, 3, 4]);
const texts = (count: number, nameOf: (at: number) => string): Files =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [nameOf(at), `text ${at}\n`]));

test("a clean change scores 100, be it committed, staged, unstaged, untracked or a rename", async () => {
  const box = shop({ "src/old.md": "Old notes\n", "src/logo.png": BINARY });
  box.write(contract({ allow: ["src", "test"] }));
  box.write({ "src/refund.ts": refund().replace("pay(amount)", "pay(Math.round(amount))") });
  box.commit();
  box.git("mv", "src/old.md", "src/new.md");
  box.write({ "test/refund.test.ts": `${REFUND_TEST}test("rounds", () => expect(refund(admin, 1.2)).toBe(1));\n` });
  box.write({ "src/more.md": "More\n", "src/logo.png": BINARY });
  const { found, trust, change } = await judge(box);
  expect([found, trust.score, trust.verdict, trust.nextActions]).toEqual([[], 100, "safe-to-deploy", []]);
  expect(change.files.map(({ status }) => status)).toEqual(["added", "added", "renamed", "modified", "modified"]);
});

const SERVICE = "export class UserService {\n  find(id: string) {\n    return db.find(id);\n  }\n}\n";
const edit = (code: string): Files => ({ "src/refund.ts": code });
const tests = (from: string | RegExp, to: string): Files => ({ "test/refund.test.ts": REFUND_TEST.replace(from, to) });
const gate = (settings: string): Files => ({ "vibelock.yaml": `gate: { ${settings} }` });

test.each<[finding: string, base: Files, change: Files]>([
  ["SCOPE-01 error logo.png", {}, { ...contract({ allow: ["src"] }), "logo.png": BINARY }],
  ["SCOPE-01 warning a.md", gate("violationSeverity: warning"), { ...contract({ allow: ["src"] }), "a.md": "A" }],
  ["SCOPE-02 error lib/5.txt", gate("allowedPaths: [src]"), texts(6, (at) => `lib/${at}.txt`)],
  ["SIZE-01 warning a/0.md", {}, texts(21, (at) => `a/${at}.md`)],
  ["SIZE-01 warning 0/a.md", {}, texts(4, (at) => `${at}/a.md`)],
  [
    "SIZE-01 warning 0.md",
    {},
    { ...contract({ allow: ["*.md"], intended: ["0.md"] }), ...texts(3, (at) => `${at}.md`) },
  ],
  ["U-22 warning src/refund.ts", {}, edit(refund().replace("pay(amount)", "pay(amount * 2)"))],
  ["VERIFY-01 error vibelock.yaml", gate("requiredCommands: [npm test]"), { "a.md": "A" }],
  ["DRIFT-01 warning src/refund.ts", {}, edit(refund(undefined, ""))],
  ["DRIFT-02 warning src/refund.ts", edit(refund("amount > 500 || user.isFrozen")), edit(refund())],
  ["DRIFT-03 warning src/refund.ts", {}, edit(refund("amount > 500 && !user.isTester"))],
  ["DRIFT-04 warning src/refund.ts", {}, edit(refund("amount > 5000"))],
  ["W-12 warning test/refund.test.ts", {}, tests(/.*toThrow.*\n/, "")],
  ["W-12 warning test/refund.test.ts", {}, tests("test(", "test.skip(")],
  [
    "CONT-01 warning src/user-service-v2.ts",
    { "src/user-service.ts": SERVICE },
    { "src/user-service-v2.ts": SERVICE.replace("Service", "ServiceV2") },
  ],
  [
    "U-01 warning src/refund.ts",
    {},
    { ...contract({ allow: ["src"] }), ...edit(refund().replace("number)", "number, why: string)")) },
  ],
  ["RISK-01 error db/a.txt", gate("protectedAreas: [db]"), { "db/a.txt": "A" }],
  ["RISK-01 warning .vibelock/contract.json", {}, contract({ allow: ["src"], risk: "high" })],
  ["RISK-03 warning a.py", {}, { "a.py": "import os  # noqa\n" }],
  ["SEC-02 error a.txt", {}, { "a.txt": TOKEN }],
  ["SEC-11 warning deploy.p12", {}, { "deploy.p12": BINARY }],
])("%s (%#)", async (finding, base, change) => {
  const box = shop(base);
  box.write(change);
  const { found, trust } = await judge(box);
  expect(found).toContain(finding);
  expect(trust.score).toBeLessThan(100);
  expect(trust.verdict === "blocked").toBe(finding.includes(" error "));
});

test("config, migrations, CI, dependencies and sensitive files are notes", async () => {
  const box = shop();
  const files = [".github/workflows/ci.yml", "db/migrations/1.sql", "tsconfig.json", "src/auth/roles.json"];
  box.write(Object.fromEntries([...files, "package-lock.json", "src/author.json"].map((file) => [file, "{}"])));
  box.write({
    "package.json": JSON.stringify({ dependencies: { "left-pad": "^1" }, devDependencies: { vitest: "5" } }),
  });
  const { findings, scan } = await judge(box);
  expect(findings.map(({ file, message }) => `${file}: ${message}`)).toEqual([
    ".github/workflows/ci.yml: A CI file was added.",
    "db/migrations/1.sql: A database migration or schema was added.",
    "package.json: Dependencies: added left-pad ^1; changed vitest 4 → 5.",
    "src/auth/roles.json: A sensitive file (authentication) was added.",
    "tsconfig.json: A config file was added.",
  ]);
  expect(scan.summary).toMatchObject({ errors: 0, warnings: 0, notes: 5 });
});

test("a deleted binary file is a change, and one that was added and deleted again is none", async () => {
  const box = shop({ "old.png": BINARY });
  box.write({ "new.png": BINARY });
  box.commit();
  for (const file of ["old.png", "new.png"]) fs.rmSync(box.path(file));
  expect((await judge(box)).change.files).toMatchObject([{ file: "old.png", status: "binary" }]);
});

test.skipIf(process.platform === "win32")("a mode, a submodule and a source turned binary are changes", async () => {
  const box = shop({ "run.sh": "ls\n" });
  box.write({ ...contract({ allow: ["src"] }), "src/refund.ts": `// \0\n${refund()}` });
  fs.chmodSync(box.path("run.sh"), 0o755);
  fs.mkdirSync(box.path("lib"));
  box.git("update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},lib`);
  const { found, change } = await judge(box);
  expect(found.sort()).toEqual([
    "RISK-02 note lib",
    "RISK-02 warning src/refund.ts",
    "SCOPE-01 error lib",
    "SCOPE-01 error run.sh",
  ]);
  expect(change.files.map(({ status }) => status)).toEqual(["added", "submodule", "modified", "binary"]);
});

test("what setup wrote has no size and no scope, until someone edits it", async () => {
  const box = shop({ "AGENTS.md": "# Ours\n" });
  vibelock(box, ["setup", "--agent", "all", "--ci", "--mcp"]);
  box.write({ ...contract({ allow: ["src"] }), ...texts(21, (at) => `node_modules/a/${at}.txt`) });
  const { found, trust } = await judge(box);
  expect([found.filter((one) => !one.startsWith("RISK-02 note")), trust.verdict]).toEqual([[], "safe-to-deploy"]);
  const edited = [".aider.conf.yml", ".github/workflows/vibelock.yml", "AGENTS.md"];
  for (const file of edited) fs.appendFileSync(box.path(file), "more: 1\n");
  expect((await judge(box, { rule: ["SCOPE-01"] })).found).toEqual(edited.map((file) => `SCOPE-01 error ${file}`));
});

test("deleted generated files have no size, but do have a scope", async () => {
  const name = ".claude/rules/a.md";
  const box = shop({ [name]: withStamp(name, "A\n"), ...gate("maxFiles: 1") });
  fs.rmSync(box.path(name));
  box.write({ ...contract({ allow: ["src"] }), "src/a.md": "More" });
  expect((await judge(box)).found).toEqual([`SCOPE-01 error ${name}`]);
});

test("plan and check agree on the project that --project names", async () => {
  const box = shop();
  vibelock(box, ["plan", "--project", "src", "--task", "Docs", "--allow", "*.md"]);
  expect((await judge(box, { project: box.path("src") })).change.contract?.task).toBe("Docs");
});

test("review notes come from a trailer or from the contract", async () => {
  const box = shop(gate("protectedAreas: [db]"));
  box.write({ "db/a.txt": "A", ...contract({ allow: ["db"], notes: "Adds A." }) });
  expect((await judge(box)).found).toEqual([]);
  box.write(contract({ allow: ["db"] }));
  box.commit("Add A\n\nVibelock-Review: revert to undo");
  expect(await judge(box)).toMatchObject({ found: [], change: { notes: ["revert to undo"] } });
});

test("deleting a locked check costs half the score, and unlocking one is pointed out", async () => {
  const box = shop({ "pay.py": pay(1) });
  box.write({ "pay.py": pay(1).replace(/ {4}# lock[\s\S]*?order\)\n/, "") });
  const { trust } = await judge(box);
  expect([trust.verdict, trust.score <= 50, trust.nextActions[0]?.rule]).toEqual(["blocked", true, "LOCK-01"]);
  commitLimit(box, 2, unlocking(1));
  const approved = await judge(box);
  expect(approved.found).toContain("RISK-04 note pay.py");
  expect([approved.trust.verdict, approved.scan.summary.warnings]).toEqual(["pass-with-concerns", 0]);
});

test("levels, ignore, suppressions, paths and --rule hold for the gate's findings", async () => {
  const config = "ignore: [old]\nrules: { U-22: off }\noverrides: [{ paths: [core], rules: { DRIFT-04: error } }]";
  const all = (code: string) => ({ "old/a.ts": code, "core/b.ts": code, "src/refund.ts": code });
  const box = shop({ "vibelock.yaml": config, ...all(refund()) });
  box.write(all(refund("amount > 900")));
  box.write(edit(refund("amount > 900").replace("  if (amount", "  // vibelock:ignore DRIFT-04 agreed\n$&")));
  expect((await judge(box)).found).toEqual(["DRIFT-04 error core/b.ts", "RISK-03 note src/refund.ts"]);
  expect(await judge(box, {}, ["src"])).toMatchObject({ found: [expect.any(String)], change: { partial: true } });
  expect((await judge(box, { rule: ["drift-04"] })).found).toEqual(["DRIFT-04 error core/b.ts"]);
});

describe("in CI", () => {
  const GUARD = ".vibelock/guards/typescript/alert.yaml";
  const strict = {
    "vibelock.yaml":
      "rules: { SLOP-01: error, TEAM-01: error, U-22: off }\ngate: { allowedPaths: [src], violationBudget: 0 }",
    [GUARD]:
      'id: TEAM-01\nseverity: warning\nmessage: No.\nfix: Toast.\nrule: { pattern: alert($A) }\nexamples: { invalid: ["alert(1)"], valid: ["a(1)"] }\n',
  };

  test.each<[string, Files]>([
    ["loosened", { "vibelock.yaml": "ignore: [lib]", ".vibelock/setup.json": '{ "version": 1, "dlp": false }' }],
    ["broken", { "vibelock.yaml": "rules: [" }],
    ["deleted, with a contract that allows everything", contract({ allow: ["**"] })],
  ])("the base's settings hold when the change's are %s", async (_, files) => {
    const box = shop(strict);
    for (const file of Object.keys(strict)) fs.rmSync(box.path(file));
    box.write({ ...files, "lib/a.ts": `debugger;\nalert("${TOKEN}");\n` });
    box.commit();
    vi.stubEnv("GITHUB_ACTIONS", "true");
    const { found } = await judge(box);
    for (const rule of ["SLOP-01", "TEAM-01", "SEC-02", "SCOPE-02"]) expect(found).toContain(`${rule} error lib/a.ts`);
  });

  test("a change may mend the base's broken config, and CI=false is no CI", async () => {
    const box = shop({ "vibelock.yaml": "rules: [" });
    box.write({ "vibelock.yaml": "rules: { RISK-02: off }" });
    vi.stubEnv("CI", "1");
    expect((await judge(box)).found).toEqual(["RISK-02 note vibelock.yaml", "RISK-02 note vibelock.yaml"]);
    vi.stubEnv("CI", "false");
    expect((await judge(box)).found).toEqual([]);
  });

  test("a new baseline excuses nothing", () => {
    const box = shop();
    box.write({ "a.ts": "debugger;\n" });
    vibelock(box, ["baseline"]);
    const { stdout, status } = vibelock(box, ["check", "--base-ref", "main", "--strict"], { env: { CI: "true" } });
    expect([status, stdout]).toEqual([1, expect.stringMatching(/accepts 1 more finding[\s\S]*SLOP-01/)]);
  });
});

test("users' text stays text in every format, and secrets stay out", async () => {
  const attack = "\n::error::x ##[error]x <img src=x> @all [a](http://b.c) | ```";
  const name = process.platform === "win32" ? "[a](b).ts" : "::error::a\n<img>|`.ts";
  const code = (limit: number) => refund(`amount > ${limit} + size("${TOKEN}", \`\n::error::x\n\`, "\`\`\`")`);
  const box = shop({ [name]: code(1) });
  box.write({ [name]: code(1).replace(">", ">="), ...contract({ task: attack, notes: attack, allow: ["src"] }) });
  const { scan, change, trust, found } = await judge(box);
  expect(found).toContain(`DRIFT-04 warning ${name}`);
  const [review, markdown] = [asReview(scan, { change, trust }), asMarkdown(scan)];
  const text = formatScan(scan, createColors(false));
  for (const output of [review, markdown, text]) expect(output).not.toMatch(/^\s*::|##\[/m);
  const prose = review.replace(/^ {2}(`{3,})diff\n[\s\S]*?^ {2}\1$/gm, "");
  for (const output of [prose, markdown]) expect(output).not.toMatch(/<img|@all|\]\(|```/);
  const commands = asGithubCommands(scan).split("\n").slice(0, -1);
  expect(commands.map((line) => /^::\w+ file=[^:,]+,line=/.test(line))).toEqual(found.map(() => true));
  const data = JSON.stringify([scanAsJson(scan), asSarif(scan, new Map())]);
  expect([review, markdown, text, data, ...commands].join()).not.toContain(TOKEN.slice(4, 16));
});

test("an uncertain finding costs nothing, and is pointed to in text and folded in the review", () => {
  const box = shop(tests(/$/, 'test("starts", () => launch());\n'));
  box.write({ "test/refund.test.ts": REFUND_TEST });
  const run = (...flags: string[]) => vibelock(box, ["check", "--base-ref", "main", ...flags]).stdout;
  expect(JSON.parse(run("--json"))).toMatchObject({ findings: [], trust: { score: 100 } });
  expect(run()).toContain("1 uncertain finding left out");
  expect(run("--review")).toMatch(/<details><summary>1 uncertain finding.*starts.*<\/details>/s);
  expect(run("--all")).toMatch(/^(?!.*left out).*"starts"/s);
});

test("the review of a huge change fits in a comment", async () => {
  const box = shop();
  box.write({ ...contract({ allow: ["src"] }), ...texts(150, (at) => `${"_".repeat(200)}${at}/ci.config.json`) });
  const { scan, change, trust } = await judge(box);
  const review = asReview(scan, { change, trust });
  expect([review.length < 65_536, review]).toEqual([true, expect.stringContaining("### Next actions")]);
});

describe("the command", () => {
  test("shows drift, runs what is required, and reviews", () => {
    const box = shop(gate("requiredCommands: [node --version]"));
    box.write(edit(refund("amount >= 500")));
    const before = vibelock(box, ["check", "--base-ref", "main"]);
    expect([before.status, before.stdout]).toEqual([
      1,
      expect.stringMatching(/- .*amount > 500.*\n.*\+ .*amount >= 500/),
    ]);
    const { status, stdout } = vibelock(box, ["check", "--base-ref", "main", "--run", "--review", "--json"]);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      { schema: 1, trust: { verdict: "pass-with-concerns" }, review: expect.stringContaining("### What risk remains") },
    ]);
  });

  test("exits with 2, and says why, when there is nothing to compare or the flags make no sense", () => {
    const box = scratch({ "a.md": "A" }, { git: false });
    const refusal = (args: string, cwd = box.root) => {
      const { status, stdout, stderr } = vibelock(box, ["check", ...args.split(" ")], { cwd, env: { CI: "true" } });
      return `${status} ${stdout}${stderr}`;
    };
    expect(refusal("--review")).toMatch(/^2 .*--review needs --base-ref/);
    expect(refusal("--dry-run")).toMatch(/^2 .*needs --fix/);
    fs.mkdirSync(box.path(".git"));
    expect(refusal("--base-ref main --review")).toMatch(/^2 .*not in a git repository/);
    box.git("init", "-q");
    expect(refusal("--base-ref main")).toMatch(/^2 .*no commits yet/);
    for (const message of ["one", "two"]) box.commit(message);
    expect(refusal("--base-ref nope --json")).toMatch(/^2 .*unknown ref/);
    box.git("clone", "-q", "--depth=1", `file://${box.root}`, "../clone");
    expect(refusal("--base-ref HEAD~1", box.path("../clone"))).toMatch(/^2 .*shallow clone/);
  });
});
