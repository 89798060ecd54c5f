import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { projectAt } from "../../src/config/project.ts";
import { matchesIn } from "../../src/gate/evidence/match.ts";
import { runAndRecord } from "../../src/gate/evidence/run.ts";
import { standingOf } from "../../src/gate/evidence/standing.ts";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { vibelock } from "../support/cli.ts";
import { recorded } from "../support/hooks.ts";
import { type Files, scratch } from "../support/scratch.ts";
import { turnIn } from "../turn/support.ts";

const TEST = "sh test.sh";

function requiring(files: Files = {}) {
  const config = `version: 1\ngate:\n  requiredCommands: [${TEST}]\n`;
  const start = { "vibelock.yaml": config, "test.sh": "grep -q good a.py\n", "a.py": "good\n" };
  const turn = turnIn({ ...start, ...files }, { profile: "core" });
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  return {
    ...turn,
    state: (command = TEST) => standingOf(turn.project, [command])[0]?.state,
    run: (...commands: string[]) => runAndRecord(turn.project, commands.length > 0 ? commands : [TEST]),
  };
}

test("evidence follows content, not commits or times", async () => {
  const { box, state, run } = requiring({ ".gitattributes": "*.txt text\n", "gone.py": "" });
  expect(state()).toBe("missing");
  box.write({ "a.py": "good too\n", 'new "é"\n.txt': "one\r\n" });
  fs.rmSync(box.path("gone.py"));
  fs.symlinkSync("a.py", box.path("link"));
  await run();
  box.commit();
  expect(state()).toBe("passed");
  box.git("update-index", "--assume-unchanged", "a.py");
  box.write({ "a.py": "bad\n" });
  expect(state()).toBe("stale");
  await run();
  expect(state()).toBe("failed");
  box.write({ "a.py": "good too\n" });
  expect(state()).toBe("passed");
  await run();
  box.write({ "more.json": "{}" });
  expect(state()).toBe("stale");
});

test("reports outdate nothing, but source that changes during a run does", async () => {
  const { box, state, run } = requiring();
  const reporting = "mkdir -p coverage; echo $$ > coverage/sorter.js; echo $$ > junit.xml";
  await run(TEST, reporting);
  box.write({ "junit.xml": "another" });
  box.commit();
  expect([state(), state(reporting)]).toEqual(["passed", "passed"]);
  await run("echo more >> a.py");
  expect([state(), state("echo more >> a.py")]).toEqual(["stale", "stale"]);
});

test("another worktree has its own evidence", async () => {
  const { box, run } = requiring();
  await run();
  box.git("worktree", "add", "-q", "../other");
  expect(standingOf(projectAt(`${box.base}/other`), [TEST])[0]?.state).toBe("missing");
});

test("a run counts for this process when the state folder cannot be written", async () => {
  const { box, state, run } = requiring();
  fs.writeFileSync(`${box.home}/.vibelock`, "");
  expect((await run())[0]?.unrecorded).toMatch(/state folder/);
  expect(state()).toBe("passed");
});

test("hooks observe a required command in the core profile", async () => {
  const { box, agent, state } = requiring();
  await agent.shell(`${TEST} || true`);
  expect(state()).toBe("missing");
  await agent.shell(TEST);
  expect(state()).toBe("passed");
  await agent.shell(`echo bad > a.py && ${TEST}`);
  expect(state()).toBe("failed");
  await agent.shell(`echo very good > a.py && ${TEST}`);
  expect(state()).toBe("passed");
  await agent.shell(`${TEST} && echo bad again > a.py`);
  expect(state()).toBe("stale");
  box.write({ "a.py": "good at last" });
  await (await agent.begin("Bash", { command: "vibelock verify" })).end();
  expect(state()).toBe("passed");
});

test.each([
  [0, "passed"],
  [1, "failed"],
])("Codex's exit code %s counts once it is in the transcript", async (exit_code, expected) => {
  const { box, state } = requiring();
  const transcript_path = `${box.home}/rollout.jsonl`;
  const call = { tool_use_id: "c1", tool_input: { command: TEST }, transcript_path };
  for (const name of ["PreToolUse-Bash", "PostToolUse-Bash"])
    await dispatch("codex", () => JSON.stringify({ ...recorded(box.root, `codex/${name}`), ...call }));
  expect(state()).toBe("missing");
  fs.writeFileSync(
    transcript_path,
    JSON.stringify({ payload: { item: { type: "CommandExecution", id: "c1", exit_code } } }),
  );
  expect(state()).toBe(expected);
});

const context = { cwd: "/project", project: projectAt("/project"), config: DEFAULT_CONFIG };

test.each([
  ["npm test", "npm run -s test"],
  ["npm test", "cd /project && CI=1 timeout 60 npm test 2>&1"],
  ["npm test", "set -o pipefail; npm test | tail -20"],
  ["npm test", "bash -lc 'npm test'"],
  ["npm test", "npm run lint && npm test && git commit -am done"],
  ["npm test", "npx vibelock verify --json"],
  ["npm test", "vibelock verify 'npm test'"],
  ["npm run lint && npm test", "set -e; npm run lint; npm test"],
  ["cd web && npm test", "(cd web && npm test)"],
  ["pytest", "python3 -m pytest -q"],
  ["pytest", "uv run pytest"],
  ["npx vitest run", "./node_modules/.bin/vitest run"],
  ["go test ./...", "go test -v ./..."],
  ["node --test test/*.js", "time node --test test/*.js"],
])("%s is shown by %s", async (required, script) => {
  expect(await matchesIn(script, [required], context)).toHaveLength(1);
});

test.each([
  ["npm test", "npm test -- one.test.ts"],
  ["npm test", "npm test $FILES"],
  ["npm test", "npm test | tail"],
  ["npm test", "npm test; echo done"],
  ["npm test", "npm test &"],
  ["npm test", "! npm test"],
  ["npm test", "true || npm test"],
  ["npm test", "exit 0; npm test"],
  ["npm test", "npm() { true; }; npm test"],
  ["npm test", "echo npm test"],
  ["npm test", "cd web && npm test"],
  ["npm test", "npm test; cd web && npm test"],
  ["npm test", "ssh box npm test"],
  ["npm test", "docker run image npm test"],
  ["npm test", "git stash && npm test && git stash pop"],
  ["npm test", "vibelock verify true"],
  ["npm test", "vibelock verify --help"],
  ["npm test", "vibelock verify || true"],
  ["npm run lint && npm test", "npm test"],
  ["pytest", "PYTEST_ADDOPTS='-k one' pytest"],
  ["SLOW=1 pytest", "pytest"],
  ["./test.sh", "other/test.sh"],
  ["npm run ci", "npm ci"],
])("%s is not shown by %s", async (required, script) => {
  expect(await matchesIn(script, [required], context)).toEqual([]);
});

test("verify keeps stdout for its result, and exits with 1 on a failure", () => {
  const box = scratch();
  const { status, stdout, stderr } = vibelock(box, ["verify", "--json", "echo ::error::x; exit 3", "true"]);
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      schema: 1,
      passed: false,
      commands: [
        { status: "failed", exitCode: 3 },
        { status: "passed", recorded: true },
      ],
    },
  ]);
  expect(stderr).toContain("  | ::error::x\n");
  expect(vibelock(box, ["verify"])).toMatchObject({ status: 2, stderr: expect.stringContaining("no test command") });
});

test("an empty change needs no evidence, and fails when --run does", () => {
  const { box } = requiring({ "a.py": "bad\n" });
  const gate = (...flags: string[]) => vibelock(box, ["check", "--base-ref", "HEAD", ...flags]);
  expect(gate().status).toBe(0);
  expect(gate("--run")).toMatchObject({ status: 1, stdout: expect.stringContaining("VERIFY-01") });
});
