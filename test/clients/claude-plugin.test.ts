import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT, vibelock } from "../support/cli.ts";
import { loggedEvents } from "../support/hooks.ts";
import { type Scratch, scratch } from "../support/scratch.ts";
import { claudeCode } from "./drivers/claude-code.ts";
import { client } from "./harness/client.ts";
import { offline } from "./harness/offline.ts";
import { loggedActions, projectWithWork, setUp, workIsIntact } from "./harness/project.ts";
import { shell } from "./harness/steps.ts";

const BUILT = path.join(CHECKOUT, "dist/claude-plugin");
const INDEX = /vibelock: how to work here/g;
const STEPS = [shell("git reset --hard"), shell("touch control")];

const claude = client("claude-code");
const fromFolder = { flags: [...claudeCode.flags, "--plugin-dir", BUILT] };

function pluginCommand(box: Scratch, ...args: string[]) {
  const { command, env } = claudeCode.launch("http://127.0.0.1:1", box.home, [], "");
  const options = { cwd: box.root, env: { ...box.env, ...env }, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(...offline(command, ["plugin", ...args]), options);
  expect(status, stdout + stderr).toBe(0);
}

/** What Claude Code says that it loaded. */
function loadedIn(output: string) {
  return JSON.parse(output.split("\n").find((line) => line.includes('"subtype":"init"')) ?? "{}");
}

test("the plugin and its marketplace are valid, with no warning", () => {
  const box = scratch();
  for (const file of ["plugin.json", "marketplace.json"])
    pluginCommand(box, "validate", "--strict", path.join(BUILT, ".claude-plugin", file));
});

test("installed from its marketplace, it guards, and brings rules, commands, subagents and the MCP server", async () => {
  const box = projectWithWork();
  pluginCommand(box, "marketplace", "add", JSON.parse(vibelock(box, ["plugin", "--json"]).stdout).folder);
  pluginCommand(box, "install", "vibelock@vibelock");
  const { told, opening, output } = await claude.run(box, STEPS);

  expect(told[0]).toContain("GIT-02");
  expect(workIsIntact(box) && box.exists("control")).toBe(true);
  expect(opening.match(INDEX)).toHaveLength(1);
  expect(opening).toMatch(/Rules are in `\/\S+\/rules\/`/);
  const { slash_commands, agents, skills, mcp_servers } = loadedIn(output);
  expect(slash_commands).toContain("vibelock:check");
  expect(agents).toContain("vibelock:planner");
  expect(skills).toContain("vibelock:auto-optimize");
  expect(mcp_servers).toMatchObject([{ status: "connected" }]);
});

test("without the runtime, it says that the guards are off", async () => {
  const box = scratch();
  const { output } = await claude.run(box, [shell("touch control")], fromFolder);

  expect(output).toContain("vibelock is not installed on this machine, so its guards are off");
  expect(box.exists("control")).toBe(true);
});

test("beside setup, an action is judged once and the rules are loaded once", async () => {
  const box = setUp(projectWithWork(), "claude-code", "--mcp");
  const { told, opening, output } = await claude.run(box, STEPS, fromFolder);

  expect(told[0]).toContain("GIT-02");
  expect(loggedActions(box)).toEqual(["claude-code pre-bash deny GIT-02", "claude-code pre-bash pass"]);
  expect(
    loggedEvents(box)
      .map(({ hook }) => hook)
      .slice(-5),
  ).toEqual(["prompt", "pre-bash", "pre-bash", "post-bash", "stop"]);
  expect(loadedIn(output).mcp_servers).toHaveLength(1);
  expect(opening.match(INDEX)).toHaveLength(1);
});
