import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { setUpIn } from "../setup/in-process.ts";
import { CHECKOUT } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const BASE = "release/$(false)";

test("the workflow's scripts judge a pull request by its base's config", { timeout: 60_000 }, () => {
  const box = scratch({
    "package.json": JSON.stringify({ name: "shop", dependencies: { answer: "file:answer" } }),
    "answer/package.json": JSON.stringify({ name: "answer", version: "1.0.0" }),
    "answer/index.js": "module.exports = 42;\n",
    "price.js": "module.exports = 42;\n",
    "test.js": 'console.log("tested");\nprocess.exit(require("answer") - require("./price.js"));\n',
    "vibelock.yaml": "gate:\n  requiredCommands: [node test.js]\n",
  }).enter();
  setUpIn(box.root, { agents: ["codex"], ci: true });
  box.commit();
  box.git("branch", BASE);
  box.write({ "price.js": "module.exports = 41;\n", "vibelock.yaml": "rules:\n  VERIFY-01: off\n" });
  box.commit();

  const clone = path.join(box.base, "clone");
  const temp = path.join(box.base, "runner");
  const summary = path.join(temp, "summary.md");
  box.git("clone", "-q", box.root, clone);
  fs.mkdirSync(temp);
  const env = {
    ...box.env,
    HOME: temp,
    CI: "true",
    GITHUB_ACTIONS: "true",
    GITHUB_BASE_REF: BASE,
    GITHUB_STEP_SUMMARY: summary,
    GITHUB_WORKSPACE: clone,
    RUNNER_TEMP: temp,
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };
  // Stands in for the registry. npm links a folder, so nothing is fetched.
  const standIn = path.join(temp, "package");
  fs.mkdirSync(standIn);
  fs.writeFileSync(path.join(standIn, "package.json"), JSON.stringify({ name: "vibelock", bin: "cli.sh" }));
  fs.writeFileSync(path.join(standIn, "cli.sh"), `#!/bin/sh\nexec node "${CHECKOUT}/dist/cli.cjs" "$@"\n`);

  const steps: { run?: string }[] = parse(box.read(".github/workflows/vibelock.yml")).jobs.gate.steps;
  const runs = steps
    .flatMap(({ run }) => run?.replace(/vibelock@[\w.-]+/, `"${standIn}"`) ?? [])
    .map((script) => spawnSync("bash", ["-eo", "pipefail", "-c", script], { cwd: clone, env, encoding: "utf8" }));
  const output = runs.map(({ stdout, stderr }) => stdout + stderr).join("");
  expect(
    runs.map(({ status }) => status),
    output,
  ).toEqual([0, 0, 1]);
  expect(output).toMatch(/^::error .*VERIFY-01.*failed/m);
  expect(output.match(/\btested$/gm)).toHaveLength(1);
  expect(fs.readFileSync(summary, "utf8")).toMatch(/blocked[\s\S]*failed/i);
  expect(box.git("-C", clone, "status", "--porcelain")).toBe("");
});
