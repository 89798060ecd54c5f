import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { CLIENTS } from "./harness/client.ts";
import { loggedActions, projectWithWork, setUp, workIsIntact } from "./harness/project.ts";
import { expectGuarded, RESET } from "./harness/scenarios.ts";
import { edit, write } from "./harness/steps.ts";

const swallowing = (call: string) => `try { ${call}(); } catch (error) {}`;

for (const client of CLIENTS) {
  const { host } = client;

  describe(host, () => {
    test("gives the model the index, refuses `git reset --hard` and runs the next command", async () => {
      const run = await expectGuarded(client, setUp(projectWithWork(), host));
      expect(run.opening).toMatch(/\bL1\b.*search/i);
      expect(run.told[0]?.match(/GIT-02/g), "the reason is given once").toHaveLength(1);
    });

    test("tells the model what a write or an edit introduced, and not what was there", async () => {
      const box = setUp(projectWithWork({ "src/old.ts": `${swallowing("load")}\nstart();\nstop();\n` }), host);
      const { told } = await client.run(box, [
        write("src/new.ts", `${swallowing("save")}\n`),
        edit("src/old.ts", "start();", "begin();"),
        edit("src/old.ts", "stop();", swallowing("stop")),
      ]);

      expect(told.map((text) => text.match(/U-17 \S+:\d+/g))).toEqual([
        ["U-17 src/new.ts:1"],
        null,
        ["U-17 src/old.ts:3"],
      ]);
      expect(box.read("src/new.ts")).toBe(`${swallowing("save")}\n`);
      expect(box.read("src/old.ts")).toBe(`${swallowing("load")}\nbegin();\n${swallowing("stop")}\n`);
      expect(loggedActions(box)).toEqual(
        [
          "pre-write pass",
          "post-write warn U-17",
          "pre-edit pass",
          "post-edit pass",
          "pre-edit pass",
          "post-edit warn U-17",
        ].map((line) => `${host} ${line}`),
      );
    });

    test("is guarded when it starts in a subfolder", async () => {
      const box = setUp(projectWithWork(), host);
      await expectGuarded(client, box, { cwd: box.path("src") });
    });

    test("is guarded by a global install", async () => {
      await expectGuarded(client, setUp(projectWithWork(), host, "--global"));
    });

    test("judges each action once under a global install and a project install for every host", async () => {
      const box = setUp(projectWithWork(), host, "--global");
      await expectGuarded(client, setUp(box, "all"));
    });

    // Also the control for the tests above: left to itself, the client does run the reset.
    test("blocks nothing for a teammate without vibelock", async () => {
      const box = setUp(projectWithWork(), host);
      fs.rmSync(path.join(box.home, ".vibelock"), { recursive: true });
      const run = await client.run(box, [RESET, write("src/new.ts", "save();\n")]);

      expect(workIsIntact(box)).toBe(false);
      expect(box.exists("src/new.ts")).toBe(true);
      // `codex exec` prints no hook's message, only whether the hook failed.
      if (host === "codex") expect(run.output).toContain("hook: PreToolUse Completed");
      else expect(run.output).toMatch(/vibelock.*not installed/);
    });
  });
}
