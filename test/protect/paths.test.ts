import fs from "node:fs";
import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { readProposals } from "../../src/watch/proposals.ts";
import { agentIn } from "../support/agent.ts";
import { scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

function project() {
  const box = scratch({
    "vibelock.yaml": 'protectedPaths: ["db/migrations/**", "*.lock", "local.cfg", "vendor"]\n',
    ".gitignore": "local.cfg\n*.log\n",
    "db/migrations/001.sql": "create table a;\n",
    "db/seed.sql": "",
    "web/yarn.lock": Buffer.from([0, 1, 2, 0, 0, 255, 7]),
    "local.cfg": "mine\n",
    "src/a.txt": "",
  }).enter();
  fs.symlinkSync("../db/migrations", box.path("src/link"));
  return { box, agent: agentIn(box), tree: () => treeOf(box.root, [".git"]) };
}

test.for([
  "db/migrations/001.sql",
  "db/migrations/new.sql",
  "src/../db/migrations/001.sql",
  "src/link/001.sql",
  "web/yarn.lock",
  "vendor/x/y.go",
])("a file tool may not write %s", async (file) => {
  const { agent, box } = project();
  expect(await agent.begin("Write", { file_path: `${box.root}/${file}`, content: "x" })).toMatchObject({
    decision: "deny",
    told: expect.stringContaining("PATH-01"),
  });
});

test.for([
  "*** Delete File: local.cfg",
  "*** Delete File: db",
  "*** Update File: src/a.txt\n*** Move to: db/migrations/2.sql",
  "*** Update File: db/migrations/001.sql\n*** Move to: x.sql",
])("nor may a patch: %s", async (body) => {
  const { agent } = project();
  expect(
    (await agent.begin("apply_patch", { command: `*** Begin Patch\n${body}\n*** End Patch` }, "codex")).told,
  ).toContain("PATH-01");
});

test.for([
  "echo x >> db/migrations/001.sql",
  "cd src && sed -i s/a/b/ ../db/migrations/*.sql",
  "echo x | tee src/link/001.sql",
  "cp src/a.txt db/migrations/",
  "mv db old",
  "rm -r db",
  "rm web/*",
  "git rm db/migrations/001.sql",
])("`%s` is refused", async (command) => {
  expect(await project().agent.shell(command)).toMatch(/^deny: .*PATH-01/s);
});

test.for([
  "cat db/migrations/001.sql > src/b.txt",
  "cp -r db/migrations src/copy",
  "rm db/*.sql",
  "mkdir -p db/migrations",
  "echo db/migrations/001.sql >&2",
  "sh -c 'true' && chmod -R u+w .",
])("`%s` passes", async (command) => {
  expect(await project().agent.shell(command)).toBe("");
});

test.for([
  "echo x >> db/migrations/001.sql",
  "echo x > db/migrations/002.sql",
  "mkdir vendor && echo x > vendor/y && echo x > local.cfg",
  "rm -r db/migrations",
  "echo x > web/yarn.lock",
  "echo x > db/migrations/001.sql && git commit -qam x",
])("a script that does `%s` is undone", async (script) => {
  const { agent, box, tree } = project();
  box.write({ "../run.sh": script });
  const before = tree();
  expect(await agent.shell("sh ../run.sh")).toMatch(/^vibelock undid.*PATH-01/s);
  const { vendor, ...after } = tree();
  expect(after).toEqual(before);
  expect(readProposals(projectAt(box.root)).length).toBeGreaterThan(0);
  expect(await agent.shell("true")).toBe("");
});

test("paths stay protected while the config is broken", async () => {
  const { agent, box } = project();
  await agent.shell("true");
  box.write({ "vibelock.yaml": "protectedPaths: [\n" });
  expect(await agent.write("local.cfg", "x")).toContain("PATH-01");
});

test("a tool's caches and ignored output there are left alone", async () => {
  const { agent, box } = project();
  box.write({ "../run.sh": "cd db/migrations; mkdir __pycache__; touch __pycache__/a.pyc run.log" });
  expect(await agent.shell("sh ../run.sh")).toBe("");
});

test("a person's change, and a branch switch, stay", async () => {
  const { agent, box } = project();
  await agent.shell("true");
  box.git("switch", "-qc", "next");
  box.write({ "db/migrations/001.sql": "changed\n", "db/migrations/002.sql": "new\n" });
  expect(await agent.shell("git add -A && git commit -qm mine")).toBe("");
  expect([await agent.shell("git switch -q main"), box.exists("db/migrations/002.sql")]).toEqual(["", false]);
  expect([await agent.shell("git merge -q next"), box.read("db/migrations/002.sql")]).toEqual(["", "new\n"]);
});
