import fs from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../src/core/paths.ts";
import { setUpIn } from "../setup/in-process.ts";
import { agentIn } from "../support/agent.ts";
import { scratch } from "../support/scratch.ts";

const TEXT = fs.readFileSync(packagePath("templates/guards/typescript.yaml"), "utf8");
const WEAKER = TEXT.replace("severity: warning", "severity: note");
const [OLD, OTHER, NEW] = ["old", "other", "new"].map((name) => `.vibelock/guards/typescript/${name}.yaml`);

function project(files = { [OLD]: TEXT, [OTHER]: TEXT }) {
  const box = scratch(files).enter();
  setUpIn(box.root, { agents: ["claude-code"], profile: "core" });
  box.commit();
  const agent = agentIn(box);
  /** A command whose effect the hooks learn of only afterwards. */
  const script = async (work: () => unknown) => {
    const call = await agent.begin("Bash", { command: "make tidy" });
    work();
    return call.end();
  };
  return { box, agent, script };
}

test("a guard is the agent's to work on until it is committed", async () => {
  const { box, agent, script } = project({});
  expect(await agent.write(NEW, TEXT)).toBe("");
  expect(await agent.write(NEW, WEAKER)).toBe("");
  expect(await agent.shell(`rm ${NEW}`)).toBe("");
  expect(await script(() => box.write({ [NEW]: WEAKER }))).toBe("");
  expect(await script(() => [box.write({ [NEW]: TEXT }), box.commit()])).toBe("");
  expect(await script(() => fs.rmSync(box.path(NEW)))).toContain("put back");
  expect(box.read(NEW)).toBe(TEXT);
});

test("a visible change to a committed guard asks, and stays once approved", async () => {
  const { box, agent } = project();
  for (const command of [`rm ${OLD}`, `git rm ${OLD}`, `mv ${OLD} x`, `sed -i s/a/b/ ${OLD}`, "rm -r .vibelock/guards"])
    expect(await agent.shell(command), command).toMatch(/^ask: .*CFG-01/s);
  expect(await agent.shell(`cat ${OLD} && cp ${OLD} ${NEW}`)).toBe("");
  expect(await agent.write(OLD, WEAKER)).toMatch(/^ask: .*committed guard/s);
  expect(await agent.write(OLD, WEAKER, { approves: true })).toBe("");
  expect(await agent.shell("true")).toBe("");
  expect(box.read(OLD)).toBe(WEAKER);
  expect(await agent.write(OLD, TEXT)).toBe("");
  expect(await agent.shell("rm -r .vibelock/guards", { approves: true })).toBe("");
  expect([box.exists(OLD), box.exists(OTHER)]).toEqual([false, false]);
});

test("a script's change is undone, also if it commits it, and a checkout's is not", async () => {
  const { box, agent, script } = project();
  box.git("checkout", "-qb", "weaker");
  box.write({ [OLD]: WEAKER });
  box.commit();
  expect(await agent.shell("git checkout -q main")).toBe("");
  expect(await script(() => box.write({ [OLD]: WEAKER }))).toContain("put back");
  expect(await script(() => [fs.rmSync(box.path(".vibelock/guards"), { recursive: true }), box.commit()])).toContain(
    "put back",
  );
  expect([box.read(OLD), box.read(OTHER)]).toEqual([TEXT, TEXT]);
});
