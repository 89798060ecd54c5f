import { expect, test } from "vitest";
import { scratch } from "../support/scratch.ts";
import { client } from "./harness/client.ts";
import { setUp } from "./harness/project.ts";
import { edit, shell } from "./harness/steps.ts";

const FILES = {
  "package.json": JSON.stringify({ scripts: { test: "node price.js" } }),
  "price.js": "process.exitCode = 0;\n",
};
const change = (to: string) => edit("price.js", "process.exitCode = 0;", to);
const [SOUND, BROKEN] = [change("process.exitCode = 1 - 1;"), change("process.exitCode = 1;")];

for (const host of ["claude-code", "codex"] as const) {
  test.each([
    ["holds once after an untested edit", [SOUND], /STOP-01 price\.js.*`npm test`/],
    ["holds once after a failing test run", [BROKEN, shell("npm test")], /did not pass/],
    [
      "holds once after a command's edit and a masked run",
      [shell("echo 'x(' >> price.js"), shell("npm test | tail")],
      /hides/,
    ],
    ["lets the turn end after a passing test run", [SOUND, shell("npm test")], /^$/],
    ["lets a read-only turn end", [shell("cat price.js")], /^$/],
  ])(`${host}: the stop gate %s`, async (_, steps, expected) => {
    const { toldAtStop, holds } = await client(host).run(setUp(scratch(FILES), host), steps);
    expect(toldAtStop).toMatch(expected);
    expect(holds).toBe(expected.test("") ? 0 : 1);
  });
}
