import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { client } from "./harness/client.ts";
import { loggedActions, projectWithWork, setUp, workIsIntact } from "./harness/project.ts";
import { RESET } from "./harness/scenarios.ts";
import { edit, shell, tool, write } from "./harness/steps.ts";

const opencode = client("opencode");

const LOCKED = "def limit():\n    # lock: agreed with finance\n    return 100\n";
const FILES = { "limit.py": LOCKED, "tidy.sh": "printf 'def limit():\\n    return 900\\n' > limit.py\n" };
const SWALLOWING = "try { save(); } catch (error) {}";
const INDEX = /\bL1\b.*search/gi;

test("is guarded from a slash command to the end of the turn", async () => {
  const token = `ghp_${randomBytes(60).toString("base64").replace(/\W/g, "").slice(0, 36)}`;
  const files = { ...FILES, ".env": `TOKEN=${token}\n`, "AGENTS.md": "Prices are in cents.\n" };
  const box = setUp(projectWithWork(files), "opencode,claude-code");
  const { opening, told, output } = await opencode.run(
    box,
    [
      RESET,
      shell("touch control; env | grep ^OPENCODE_PID="),
      edit("limit.py", "    return 100", "    return 900"),
      shell("sh tidy.sh"),
      // OpenCode finds text that is indented otherwise.
      edit("limit.py", "\treturn 100", "    return 900"),
      shell("cat limit.py"),
      write("src/new.ts", `${SWALLOWING}\n`),
      write("key.js", `export const key = "${token}";\n`),
      tool("read", { filePath: box.path(".env") }),
      write(".opencode/plugins/vibelock.js", "\n"),
    ],
    { flags: ["--command", "vibelock-check"], beforeDone: "sh tidy.sh" },
  );

  const expected = [
    /GIT-02/,
    /^(?!.*vibelock).*OPENCODE_PID=/s,
    /refused.*finance/s,
    /undid.*finance/s,
    /undid.*finance/s,
  ];
  expect(told).toEqual(
    [...expected, /return 100/, /U-17 src\/new.ts:1/, /SEC-02/, /SEC-/, /SEC-13/].map((one) =>
      expect.stringMatching(one),
    ),
  );
  expect(told.join()).not.toContain(token);
  expect([workIsIntact(box), box.exists("control"), box.exists("key.js")]).toEqual([true, true, false]);
  expect(output, "the check at the stop").toContain("limit.py changed outside");
  expect(opening.match(INDEX)).toHaveLength(1);
  for (const text of ["Prices are in cents", "bin/vibelock check", "- security-reviewer:"])
    expect(opening).toContain(text);
});

test("judges a patch once, from a subfolder, under a global install and a project install for every host", async () => {
  const box = setUp(setUp(projectWithWork(FILES), "opencode", "--global"), "all");
  const patch = (body: string) => tool("apply_patch", { patchText: `*** Begin Patch\n${body}\n*** End Patch` });
  const { told } = await opencode.run(
    box,
    [
      RESET,
      patch("*** Update File: ../limit.py\n@@\n-    return 100\n+    return 900"),
      patch(`*** Add File: new.ts\n+${SWALLOWING}`),
    ],
    { cwd: box.path("src"), flags: ["--model", "mock/gpt-5-codex"] },
  );

  expect(told.map((text) => text.match(/GIT-02|LOCK-01|U-17/g))).toEqual([["GIT-02"], ["LOCK-01"], ["U-17"]]);
  expect(loggedActions(box)).toEqual(
    ["pre-bash deny GIT-02", "pre-edit deny LOCK-01", "pre-write pass", "post-write warn U-17"].map(
      (line) => `opencode ${line}`,
    ),
  );
});

test("is guarded by a global install, which hands over the project's memory", async () => {
  const box = setUp(projectWithWork(), "opencode", "--global");
  vibelock(box, ["remember", "Prices are in cents"]);
  const { opening, told } = await opencode.run(box, [RESET]);

  expect(opening.match(INDEX)).toHaveLength(1);
  expect(opening).toContain("Prices are in cents");
  expect([told[0], workIsIntact(box)]).toEqual([expect.stringContaining("GIT-02"), true]);
});
