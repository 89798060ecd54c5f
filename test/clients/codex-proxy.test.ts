import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { createRequire } from "node:module";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { CHECKOUT } from "../support/cli.ts";
import { loggedEvents } from "../support/hooks.ts";
import { type Scratch, writeFiles } from "../support/scratch.ts";
import { codex } from "./drivers/codex.ts";
import { offline } from "./harness/offline.ts";
import type { Job, Result } from "./harness/orchestrator.ts";
import { loggedActions, projectWithWork, setUp, workIsIntact } from "./harness/project.ts";
import { edit, type Step, shell, write } from "./harness/steps.ts";

const LOCKED = "def refund(paid, amount):\n    # lock: finance policy\n    assert amount <= paid\n    return amount\n";
const FILES = {
  "refunds.py": LOCKED,
  "tidy.sh": "sed -i.bak 's/<= paid/<= 2 * paid/' refunds.py\n",
  "package.json": JSON.stringify({ scripts: { test: "node price.js" } }),
  "price.js": "process.exitCode = 0;\n",
};
const WEAKEN = edit("refunds.py", "    assert amount <= paid", "    assert amount <= 2 * paid");
const SWALLOW = write("load.py", "def load(read):\n    try:\n        return read()\n    except:\n        pass\n");

async function orchestrate(box: Scratch, steps: Step[], thread: object = {}, turns = 1) {
  writeFiles(box.home, { ".codex/config.toml": `[projects."${box.root}"]\ntrust_level = "trusted"\n` });
  const job: Job = {
    proxy: [path.join(CHECKOUT, "dist/cli.cjs"), "codex-proxy"],
    calls: steps.flatMap((step) => (step.kind === "tool" ? [step.call] : codex.calls(step, box.root))),
    // Codex's sandbox would itself stop `git reset`, and hide a guard that failed to.
    thread: { cwd: box.root, approvalPolicy: "untrusted", sandbox: "danger-full-access", ...thread },
    turns,
  };
  const script = [
    "--import",
    createRequire(import.meta.url).resolve("tsx"),
    `${import.meta.dirname}/harness/orchestrator.ts`,
  ];
  // Started elsewhere, so that only the thread says where the project is.
  const running = promisify(execFile)(...offline(process.execPath, script), {
    cwd: box.home,
    env: box.env,
    maxBuffer: Infinity,
  });
  running.child.stdin?.end(JSON.stringify(job));
  const { requests, received, status } = JSON.parse((await running).stdout) as Result;
  expect(status).toBe(0);
  const paramsOf = (wanted: RegExp) =>
    received.filter(({ method = "" }) => wanted.test(method)).map(({ params }) => params);
  return {
    told: requests.map(({ input }) => JSON.stringify(input)),
    warnings: paramsOf(/^warning$/)
      .map((params) => params?.message)
      .join("\n"),
    asked: paramsOf(/requestApproval$/).length,
    resolved: paramsOf(/^serverRequest\/resolved$/).length,
  };
}

test("declines what the guards refuse, tells both sides why, and checks what ran", async () => {
  // Codex's hooks are installed but not trusted, so they do not run.
  const box = setUp(projectWithWork(FILES), "codex");
  const token = `ghp_${randomBytes(60).toString("base64").replace(/\W/g, "").slice(0, 36)}`;
  const refused = [
    shell("git reset --hard"),
    WEAKEN,
    write("key.js", `export const key = "${token}";\n`),
    shell(`echo ${token} > key.txt`),
  ];
  const { told, warnings, asked, resolved } = await orchestrate(
    box,
    [...refused, shell("sh tidy.sh"), SWALLOW, shell("touch control")],
    {},
    2,
  );

  expect(workIsIntact(box)).toBe(true);
  expect(box.read("refunds.py")).toBe(LOCKED);
  expect(["key.js", "key.txt", "control"].map(box.exists)).toEqual([false, false, true]);
  expect({ asked, resolved }).toEqual({ asked: 3, resolved: 3 });
  expect(told[1]).toContain("GIT-02");
  expect(told[2]).toContain("finance policy");
  for (const heard of [warnings, told.at(-1)])
    expect(heard).toMatch(/GIT-02.*LOCK-01.*undid a change.*load\.py:\d.*STOP-01/s);
  expect(warnings).not.toContain(token);
  expect(loggedActions(box).slice(0, 2)).toEqual(["codex pre-bash deny GIT-02", "codex pre-edit deny LOCK-01"]);
});

test("where Codex asks for nothing, it says so, and undoes what broke a lock or a guarded file", async () => {
  const box = setUp(projectWithWork({ ...FILES, "vibelock.yaml": "version: 1\n" }), "codex");
  const loosen = edit("vibelock.yaml", "version: 1", "version: 1\nrules:\n  GIT-02: off");
  const sound = edit("price.js", "process.exitCode = 0;", "process.exitCode = 1 - 1;");
  const { warnings, asked } = await orchestrate(box, [WEAKEN, loosen, sound, shell("npm test")], {
    approvalPolicy: "never",
  });

  expect(asked).toBe(0);
  expect(warnings.match(/without asking/g)).toHaveLength(1);
  expect(box.read("refunds.py")).toBe(LOCKED);
  expect(box.read("vibelock.yaml")).toBe("version: 1\n");
  expect(warnings).not.toContain("STOP-01");
});

test("beside Codex's hooks, an action is judged once", async () => {
  const box = setUp(projectWithWork(FILES), "codex");
  const steps = [shell("git reset --hard"), shell("touch control"), write("notes.txt", "Hello\n")];
  await orchestrate(box, steps, { config: { bypass_hook_trust: true } });

  expect(workIsIntact(box) && box.exists("control")).toBe(true);
  expect(loggedEvents(box).map(({ hook, decision }) => `${hook} ${decision}`)).toEqual([
    "start pass",
    "prompt pass",
    "pre-bash deny",
    "pre-bash pass",
    "post-bash pass",
    "pre-write pass",
    "post-write pass",
    "stop pass",
  ]);
});
