import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const page = fs.readFileSync(path.join(CHECKOUT, "docs/getting-started.md"), "utf8");

/** Each `$ ` line of the page's transcripts, with any heredoc, and the output below it. */
const STEPS = [...page.matchAll(/^```console\n([\s\S]*?)^```$/gm)]
  .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
  .map((step) => {
    const [command] = /^.*<<'END'\n[\s\S]*?\nEND\n|^.*\n/.exec(step) ?? [step];
    return { command, output: step.slice(command.length).trim() };
  });

const patternOf = (output: string) =>
  new RegExp(`^${output.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/\n?…\n?/g, "[^]*")}$`);

test("each command on the getting-started page prints what the page says", () => {
  const box = scratch({}, { git: false });
  const divider = "=== next step ===";
  // npx would fetch the dependencies and build the package again.
  const script = STEPS.map(({ command }) => command.replace(/^npx .* vibelock (?=setup)/, 'node "$CLI" '));

  const { stdout } = spawnSync("sh", ["-c", `exec 2>&1\n${script.join(`echo ${divider}\n`)}`], {
    cwd: box.root,
    env: { ...box.env, CLI: path.join(CHECKOUT, "dist/cli.cjs") },
    encoding: "utf8",
  });

  const printed = stdout.split(divider);
  expect(STEPS.length).toBeGreaterThan(10);
  for (const [at, { command, output }] of STEPS.entries())
    expect.soft(printed[at]?.trim(), command).toMatch(patternOf(output));
});
