import { expect, test } from "vitest";
import { parseConfig } from "../../src/config/parse.ts";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { claudeCall } from "../support/hooks.ts";
import { turnIn } from "./support.ts";

function withAction(script: string, { run = "sh act.sh {file}", timeout = 5, isSetUp = true, files = {} } = {}) {
  const config = JSON.stringify({ protectedPaths: ["db"], afterEdit: [{ paths: ["*.sql", "*.py"], run, timeout }] });
  const turn = turnIn({ "vibelock.yaml": config, "act.sh": script, ...files }, { profile: "core", isSetUp });
  const noticeAfter = async (file: string) => {
    turn.box.write({ [file]: "1\n" });
    const input = { file_path: turn.box.path(file), content: "1\n" };
    const payload = claudeCall(turn.box, "Write", input, { hook_event_name: "PostToolUse" });
    return JSON.parse((await dispatch("claude-code", () => JSON.stringify(payload))).stdout ?? "{}").systemMessage;
  };
  return { ...turn, noticeAfter };
}

test("a file's name is one argument, whatever it holds", async () => {
  const { agent, box } = withAction('printf "%s\\n" "$@" >> seen');
  const names = ["-rf.sql", "a b; touch made.sql", "$(touch made) $& {name}.sql", "it's é.sql"];
  for (const name of [...names, "other.txt"]) expect(await agent.write(name, "1\n")).toBe("");
  expect(box.read("seen")).toBe(names.map((name) => `./${name}\n`).join(""));
  expect(box.exists("made")).toBe(false);
});

test("a bare name is never passed as an option", async () => {
  const { noticeAfter, box } = withAction('echo "$1" >> seen', { run: "sh act.sh {name}" });
  expect(await noticeAfter("--all.sql")).toContain("skipped");
  await noticeAfter("models/orders.sql");
  expect(box.read("seen")).toBe("orders\n");
});

test("a failure reaches the agent", async () => {
  const { agent } = withAction("echo 'L1: no such column' >&2; exit 1");
  expect(await agent.write("a.sql", "1\n")).toMatch(/to mend:\n- ACT-01 a.sql: .*no such column/);
});

test.each([
  [{ isSetUp: false }, "vibelock setup"],
  [{ run: "no-such-formatter {file}" }, "is not installed"],
  [{ timeout: 0.1 }, "was stopped after 0.1 s"],
])("with %j the user is told once", async (options, notice) => {
  const { noticeAfter, box } = withAction("(sleep 0.3; touch ran) & wait", options);
  expect([await noticeAfter("a.sql"), await noticeAfter("a.sql")]).toEqual([
    expect.stringContaining(notice),
    undefined,
  ]);
  await new Promise((resolve) => setTimeout(resolve, 400));
  expect(box.exists("ran")).toBe(false);
});

const LOCKED = "# lock: agreed with the bank\nFEE  =  3\n\nother = 1\n";
const EDITED = LOCKED.replace("other = 1", "other = 2");

test("a formatter's rewrite stands, and is not held against the agent later", async () => {
  const { agent, box } = withAction('tr -s " " < "$1" > t && mv t "$1"', { files: { "fee.py": LOCKED } });
  expect(await agent.write("fee.py", EDITED)).toContain("rewrote fee.py");
  expect([await agent.shell("true"), (await agent.stop()).told]).toEqual(["", ""]);
  expect(box.read("fee.py")).toBe(EDITED.replaceAll("  ", " "));
});

test("a rewrite gets round neither a lock nor a protected path", async () => {
  const files = { "fee.py": LOCKED, "db/1.txt": "kept\n" };
  const { agent, box } = withAction('tr 3 4 < "$1" > t && mv t "$1"; echo lost > db/1.txt', { files });
  const told = await agent.write("fee.py", EDITED);
  expect(told).toMatch(/to mend:.*PATH-01.*LOCK-01.*Your own edit stands/s);
  expect([box.read("fee.py"), box.read("db/1.txt")]).toEqual([EDITED, "kept\n"]);
});

test.each([
  ["afterEdit: [{ paths: [a], run: 'a && b' }]", "without a shell"],
  [`afterEdit: [{ paths: [a], run: 'sh -c "fmt {file}"' }]`, "an argument of its own"],
  ["afterEdit: [{ paths: [a], run: 'fmt {path}' }]", "{file} and {name}"],
  [`afterEdit: [{ paths: [a], run: 'fmt "a' }]`, "not closed"],
  ["afterEdit: [{ paths: [a], run: '' }]", "starts with a program"],
  ["afterEdit: [{ paths: [a], run: fmt, timeout: 600 }]", "up to 60"],
  ["requireTests: [{ paths: [a] }]", '"test" or "schema"'],
  ["requireTests: [{ paths: [a], test: ['{stem}.py'] }]", "{name} and {dir}"],
])("%s is a mistake", (text, problem) => {
  expect(parseConfig([{ name: "vibelock.yaml", text }]).problems).toEqual([expect.stringContaining(problem)]);
});

const REQUIRED = `requireTests:
  - { paths: ["*.rb"], except: [version.rb], test: ["{dir}/{name}_test.rb", "spec/**/{name}_spec.rb"] }
  - { paths: ["models/**/*.sql"], schema: ["{dir}/*.yml"] }
`;

test.each(["cart", "lib/cart", "lib/(shop)/[id]"])("%s.rb waits for a test that is not empty", async (name) => {
  const { agent } = turnIn({ "vibelock.yaml": REQUIRED }, { profile: "core" });
  expect(await agent.write(`${name}.rb`, "1\n")).toMatch(/^deny: .*TEST-01.*_test\.rb/s);
  expect(await agent.write(`${name}_test.rb`, "")).toBe("");
  expect(await agent.shell(`touch '${name}.rb'`)).toMatch(/^deny: .*TEST-01/s);
  await agent.write(`${name}_test.rb`, "1\n");
  expect(await agent.write(`${name}.rb`, "1\n")).toBe("");
});

test("existing and excepted files need no test", async () => {
  const { agent } = turnIn({ "vibelock.yaml": REQUIRED, "old.rb": "1\n" }, { profile: "core" });
  expect([await agent.write("old.rb", "2\n"), await agent.write("version.rb", "1\n")]).toEqual(["", ""]);
});

test("a dbt model waits for its own entry, not a column's or a source's", async () => {
  const schema = "sources: [{ name: orders }]\nmodels:\n  - { name: users, columns: [{ name: orders }] }\n";
  const { agent } = turnIn({ "vibelock.yaml": REQUIRED, "models/schema.yml": schema }, { profile: "core" });
  expect(await agent.write("models/orders.sql", "select 1\n")).toContain('"name: orders" to models/*.yml');
  expect(await agent.shell("echo 'select 1' > models/orders.sql")).toContain("TEST-01");
  await agent.write("models/schema.yml", `${schema}  - name: "orders"\n`);
  expect(await agent.write("models/orders.sql", "select 1\n")).toBe("");
});
