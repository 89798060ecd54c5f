import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { type Scratch, scratch, writeFiles } from "../support/scratch.ts";
import { onlyPrograms } from "../workflows/optimize/programs.ts";
import { broken, mended, sample } from "../workflows/optimize/sample.ts";
import { CODEX } from "./drivers/codex.ts";
import { listCodexHooks } from "./drivers/codex-hook-list.ts";
import { installed, PLATFORM } from "./drivers/driver.ts";
import { DRIVERS } from "./drivers/index.ts";
import { offline } from "./harness/offline.ts";
import type { Job, Outcome } from "./harness/optimize-run.ts";
import { loggedActions, setUp } from "./harness/project.ts";

const DRIVER = [
  "--import",
  createRequire(import.meta.url).resolve("tsx"),
  `${import.meta.dirname}/harness/optimize-run.ts`,
];
const CLIENTS = {
  claude: `exec '${installed(`@anthropic-ai/claude-code-${PLATFORM}/claude`)}' "$@"`,
  codex: `exec node '${CODEX}' "$@"`,
};

const taskOf = (name: string) => `U-17 \`src/${name}.js\``;

/** What Codex stores once the user has trusted the project and its hooks. */
async function codexTrust(box: Scratch) {
  const projects = { [box.root]: { trust_level: "trusted" } };
  writeFiles(box.home, { ".codex/config.toml": `[projects."${box.root}"]\ntrust_level = "trusted"\n` });
  const state = (await listCodexHooks(box)).map(({ key, currentHash }) => [key, { trusted_hash: currentHash }]);
  return { projects, hooks: { state: Object.fromEntries(state) } };
}

async function optimize(box: Scratch, job: Job): Promise<Outcome> {
  const env = { ...box.env, TMPDIR: path.join(box.home, "tmp") };
  fs.mkdirSync(env.TMPDIR, { recursive: true });
  const running = promisify(execFile)(...offline(process.execPath, DRIVER), { cwd: box.root, env });
  running.child.stdin?.end(JSON.stringify(job));
  return JSON.parse((await running).stdout);
}

test.each(["claude-code", "codex"] as const)(
  "with %s, a killed run resumes, commits good fixes, defers a bad one, and stops without progress",
  async (host) => {
    const box = setUp(onlyPrograms(scratch(sample(..."abcdef")), CLIENTS), host);
    box.commit("set up");
    const codexConfig = host === "codex" ? await codexTrust(box) : {};
    const init = vibelock(box, ["optimize", "init", "--yes", "--json", "--cooldown", "0"]);
    const { dir, branch } = JSON.parse(init.stdout);
    const writes = (name: string, text: string, kills = false) => {
      const calls = DRIVERS[host].calls({ kind: "write", file: `src/${name}.js`, text }, path.join(dir, "workspace"));
      return { [taskOf(name)]: { calls, kills } };
    };
    const idle = Object.fromEntries([..."def"].map((name) => [taskOf(name), { calls: [] }]));
    const scripts = { ...writes("a", mended("a")), ...writes("b", mended("b")), ...writes("c", broken("c")), ...idle };

    const killed = await optimize(box, {
      host,
      codexConfig,
      scripts: { ...scripts, ...writes("b", mended("b"), true) },
    });
    expect(killed, killed.stderr).toMatchObject({ status: null, asked: [..."ab"].map(taskOf) });
    expect(fs.readFileSync(path.join(dir, "workspace/src/b.js"), "utf8")).toBe(mended("b"));

    const resumed = await optimize(box, { host, codexConfig, scripts });
    expect(resumed, resumed.stderr).toMatchObject({ status: 1, asked: [..."bcde"].map(taskOf) });
    const { run, tasks } = JSON.parse(resumed.stdout);
    expect(run).toMatchObject({ stopped: "consecutive_no_progress", iterations: 5 });
    expect(tasks.map(({ standing }) => standing)).toEqual(["DONE", "DONE", "DEFER", "DEFER", "DEFER", "FIX"]);
    expect(tasks[2].reason).toContain("`node test/all.test.js` fails");
    expect(box.git("log", "--format=%s", `main..${branch}`)).toBe(
      "fix: resolve U-17 in src/b.js\nfix: resolve U-17 in src/a.js\n",
    );
    expect(box.git("-C", path.join(dir, "workspace"), "status", "--porcelain")).toBe("");
    expect(box.git("status", "--porcelain", "--branch")).toBe("## main\n");
    expect(loggedActions(box)).toContainEqual(expect.stringMatching(`^${host} pre-(write|edit) pass`));
  },
);
