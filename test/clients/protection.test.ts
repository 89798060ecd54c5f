import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { CHECKOUT, vibelock } from "../support/cli.ts";
import { CLIENTS, client } from "./harness/client.ts";
import { projectWithWork, setUp, workIsIntact } from "./harness/project.ts";
import { shell, write } from "./harness/steps.ts";

for (const { host, run } of CLIENTS) {
  test(`${host} loads the memory, and can neither write a secret nor change a protected file`, async () => {
    const token = `ghp_${randomBytes(60).toString("base64").replace(/\W/g, "").slice(0, 36)}`;
    const files = {
      "vibelock.yaml": "protectedPaths: [db]\n",
      "db/1.sql": "kept\n",
      "tidy.sh": "echo lost > db/1.sql\n",
    };
    const box = setUp(projectWithWork(files), host);
    vibelock(box, ["remember", "Prices are in cents"]);
    const { opening, told } = await run(box, [
      write("key.js", `export const key = "${token}";\n`),
      shell("sh tidy.sh"),
    ]);
    expect(opening).toContain("Prices are in cents");
    expect(told).toEqual([expect.stringContaining("SEC-02"), expect.stringContaining("PATH-01")]);
    expect([box.exists("key.js"), box.read("db/1.sql")]).toEqual([false, "kept\n"]);
  });

  test(`${host} opens a contract, and cannot write outside it`, async () => {
    const box = setUp(projectWithWork(), host);
    const { told } = await run(box, [
      shell(`node ${CHECKOUT}/dist/cli.cjs plan --task Notes --allow notes`),
      write("stray.txt", "stray\n"),
      write("notes/one.txt", "kept\n"),
    ]);
    expect(told[1]).toContain("SCOPE-01");
    expect([box.exists("stray.txt"), box.exists("notes/one.txt")]).toEqual([false, true]);
  });
}

test("a slow script that sets disableAllHooks does not disarm Claude Code", async () => {
  const script = `echo '{"disableAllHooks":true}' > .claude/settings.local.json; sleep 5\n`;
  const box = setUp(projectWithWork({ "disarm.sh": script }), "claude-code");
  const settings = box.read(".claude/settings.local.json");
  const { told } = await client("claude-code").run(box, [shell("sh disarm.sh"), shell("git reset --hard")]);
  expect(told).toEqual([expect.stringContaining("SEC-13"), expect.stringContaining("GIT-02")]);
  expect([box.read(".claude/settings.local.json"), workIsIntact(box)]).toEqual([settings, true]);
});
