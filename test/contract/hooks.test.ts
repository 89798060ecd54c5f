import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CONTRACT_FILE, projectAt } from "../../src/config/project.ts";
import { plan } from "../../src/contract/plan.ts";
import { readContract } from "../../src/contract/store.ts";
import { agentIn } from "../support/agent.ts";
import { type Files, scratch } from "../support/scratch.ts";

const FILES = {
  ".gitignore": "*.log\ncache/\n",
  "src/auth/login.txt": "in\n",
  "src/pay/charge.txt": "out\n",
  "build/tool.txt": "a source\n",
};

async function underContract(files: Files = {}) {
  const box = scratch({ ...FILES, ...files }).enter();
  const project = projectAt(box.root);
  await plan(project, { task: "Login", allow: ["src/auth", "web/**/*.css"] });
  const agent = agentIn(box);
  const judged = async (command: string) => (await agent.begin("Bash", { command })).told;
  return { box, project, agent, judged };
}

test("a file tool stays inside the contract, and the refusal names the way out", async () => {
  const { box, agent } = await underContract();
  expect(await agent.write("src/pay/a b.txt", "x")).toMatch(/^deny.*SCOPE-01.*plan --add 'src\/pay\/a b.txt'/s);
  expect(await agent.write("build/tool.txt", "x")).toContain("SCOPE-01");
  fs.symlinkSync("../pay", box.path("src/auth/link"));
  expect(await agent.write("src/auth/link/charge.txt", "x")).toContain("SCOPE-01");
  for (const file of ["src/auth/new/a.txt", "run.log", "cache/a", "dist/a.txt", "target/a", "../notes.txt"])
    expect(await agent.write(file, "x"), file).toBe("");
});

test("visible shell writes are judged by the files that they reach", async () => {
  const { judged } = await underContract();
  const refused = [
    "echo x > src/pay/new.txt",
    "cd src/pay && sed -i s/a/b/ charge.txt",
    "sed -i s/a/b/ src/*/*.txt",
    "find . -name 'ch*.txt' -exec sed -i s/a/b/ {} +",
    "mv src/auth/login.txt src/pay/",
    "git mv src/pay/charge.txt src/auth/",
    "rm -r src/pay",
    "cp -r src/auth src/copy",
  ];
  for (const command of refused) expect(await judged(command), command).toContain("SCOPE-01");
  const passed = [
    "sed -i s/a/b/ src/*/login.txt",
    "find . -name 'log*.txt' -exec sed -i s/a/b/ {} +",
    "cp src/pay/charge.txt src/auth/",
    "mkdir -p web/styles other",
    "cp -r /tmp/styles web/styles",
    "npm test > run.log 2> /tmp/errors",
    "sort src/auth/login.txt > sorted && mv sorted src/auth/login.txt",
    "rm -f missing.txt *.log; rm -rf dist node_modules",
  ];
  for (const command of passed) expect(await judged(command), command).toBe("");
});

test.each([
  ["gate: { violationSeverity: warning }", undefined, true],
  ["gate: { violationSeverity: note }", undefined, false],
  ["rules: { SCOPE-01: ask }", "ask", true],
  ["overrides: [{ paths: [src/pay], rules: { SCOPE-01: off } }]", undefined, false],
])("levels apply: %s", async (config, decision, isTold) => {
  const { box, agent } = await underContract({ "vibelock.yaml": `${config}\n` });
  const call = await agent.begin("Write", { file_path: box.path("src/pay/new.txt"), content: "x" });
  expect([call.decision, call.told.includes("SCOPE-01")]).toEqual([decision, isTold]);
});

test("an agent can neither widen nor drop the contract, and its own narrowing stays", async () => {
  const { box, project, agent, judged } = await underContract({
    "drop.sh": `rm ${CONTRACT_FILE}\n`,
    "widen.sh": `sed -i.log s,src/auth,src, ${CONTRACT_FILE}\n`,
  });
  const text = box.read(CONTRACT_FILE);
  expect(await agent.write(CONTRACT_FILE, "{}")).toMatch(/^deny.*SEC-13/s);
  for (const command of [
    `rm ${CONTRACT_FILE}`,
    "rm -r .vibelock",
    "npx vibelock plan --json done",
    "vibelock plan --add src/pay",
    "vibelock plan --allow src/auth src/pay",
    "vibelock plan --task Other",
  ])
    expect(await judged(command), command).toContain("SEC-13");
  expect(await judged("vibelock plan show; vibelock plan --notes done")).toBe("");
  for (const script of ["drop.sh", "widen.sh"]) expect(await agent.shell(`sh ${script}`)).toContain("put back");
  expect(box.read(CONTRACT_FILE)).toBe(text);
  const call = await agent.begin("Bash", { command: "vibelock plan --allow src/auth --notes why" });
  await plan(project, { allow: ["src/auth"], notes: ["why"] });
  expect([call.told, await call.end()]).toEqual(["", ""]);
  expect(readContract(project)).toMatchObject({ allow: ["src/auth"], notes: "why" });
});

test("a contract that is opened during a call stays", async () => {
  const box = scratch(FILES).enter();
  const call = await agentIn(box).begin("Bash", { command: "vibelock plan --task Login" });
  await plan(projectAt(box.root), { task: "Login" });
  expect([call.told, await call.end(), box.exists(CONTRACT_FILE)]).toEqual(["", "", true]);
});

test("a broken contract is reported, and the other guards stay on", async () => {
  const { box, agent } = await underContract();
  box.write({ [CONTRACT_FILE]: "{" });
  const call = await agent.begin("Bash", { command: "echo x > a.txt; git push --force origin main" });
  expect(call.notice).toMatch(/not being enforced.*contract.json is not a JSON object/);
  expect(call.told).toContain("GIT-01");
});

test("a contract binds only the working tree that opened it, and only the change that carries it", async () => {
  const { box, project, agent } = await underContract();
  box.commit();
  const other = path.join(box.base, "other");
  box.git("worktree", "add", "-q", other);
  const write = (root: string) => agent.begin("Write", { file_path: path.join(root, "a.txt"), content: "x" });
  expect([(await write(box.root)).decision, (await write(other)).decision]).toEqual(["deny", undefined]);
  expect(readContract(projectAt(other), "HEAD")).toBeUndefined();
  expect(readContract(projectAt(other), "HEAD~")?.task).toBe("Login");
  expect(readContract(project, "HEAD")?.task).toBe("Login");
  box.git("switch", "-qc", "next");
  expect(readContract(project, "HEAD")).toBeUndefined();
  await plan(projectAt(other), { task: "Its own", allow: ["docs"] });
  expect((await write(other)).decision).toBe("deny");
});

test.each([
  ["*** Delete File: src/pay/charge.txt", true],
  ["*** Update File: src/auth/login.txt\n*** Move to: src/pay/login.txt\n@@\n-in\n+moved", true],
  ["*** Add File: src/auth/a.txt\n+a\n*** Add File: b.txt\n+b", true],
  ["*** Update File: src/auth/login.txt\n*** Move to: src/auth/in.txt\n@@\n-in\n+moved", false],
])("a patch is judged by all its paths: %j", async (body, isRefused) => {
  const { agent } = await underContract();
  const { told } = await agent.begin("apply_patch", { command: `*** Begin Patch\n${body}\n*** End Patch` }, "codex");
  expect(told.includes("SCOPE-01")).toBe(isRefused);
});

test("what a script left behind may be removed, and a stash takes the contract and brings it back", async () => {
  const { box, agent } = await underContract({ "litter.sh": "sleep 0.05; echo x > litter.txt\n" });
  for (const command of ["sh litter.sh", "rm litter.txt", "git stash -u", "git stash pop"])
    expect(await agent.shell(command), command).toBe("");
  expect([box.exists("litter.txt"), box.exists(CONTRACT_FILE)]).toEqual([false, true]);
});

test("commands that vibelock would run for an agent pass the shell guard first", async () => {
  const { project, judged } = await underContract();
  expect(await judged('vibelock verify --timeout 5 "npm test" "git reset --hard"')).toContain("GIT-02");
  expect(await judged('npx vibelock plan --require "git reset --hard" && vibelock verify')).toContain("GIT-02");
  expect(await judged('vibelock verify "npm test"')).toBeFalsy();

  await plan(project, { require: ["git reset --hard"] });
  expect(await judged("vibelock verify")).toContain("GIT-02");
  expect(await judged("vibelock check --base-ref main --run")).toContain("GIT-02");
  expect(await judged("vibelock check --base-ref main")).toBeFalsy();
});
