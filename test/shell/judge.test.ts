import fs from "node:fs";
import { expect, test } from "vitest";
import { judgeCommand } from "../../src/shell/judge.ts";
import { SHELL_RULES } from "../../src/shell/rules/catalogue.ts";
import { CONTEXT, HOME, rulesFor, useImaginaryHome } from "./support.ts";

useImaginaryHome();

test("an objection quotes the simple command, says why and offers a way out", async () => {
  expect(await judgeCommand("npm test && TOKEN=x sudo git push -f | tail", CONTEXT)).toEqual([
    {
      rule: "GIT-01",
      logged: "This command overwrites the remote's history. Commits that others pushed would be lost.",
      decision: "deny",
      message: "`sudo git push -f` overwrites the remote's history. Commits that others pushed would be lost.",
      fix: expect.stringContaining("--force-with-lease"),
    },
  ]);
});

test.each([
  ["rm -rf ~", "deletes the home folder."],
  ["rm -rf ..", `deletes ${HOME}/code, and with it the whole project.`],
  ["rm -rf *", "deletes everything in the project."],
  ['cd /srv; rm -rf "old-$n"', "deletes /srv/old-…, which is outside the project."],
])("the refusal of %s names what would be lost", async (command, loss) => {
  expect((await judgeCommand(command, CONTEXT))[0]?.message).toContain(loss);
});

test("a long command is quoted briefly, on one line", async () => {
  const [objection] = await judgeCommand(`git commit -n -m "${"line\n".repeat(500)}"`, CONTEXT);
  expect(objection?.message).toMatch(/^`git commit -n -m .{1,240}$/);
});

test("a line may end with CRLF", async () => {
  expect(await rulesFor("git reset --hard\r\nls")).toEqual(["GIT-02"]);
});

test("each rule objects once", async () => {
  expect(await rulesFor("git push -f --no-verify; git push -f; git clean -f")).toEqual(["GIT-01", "U-08", "GIT-03"]);
});

test("the rule text and the manual cover the catalogue", () => {
  const read = (file: string) => fs.readFileSync(new URL(`../../${file}`, import.meta.url), "utf8");
  const headings = `${read("rules/shell.md")}${read("rules/locks.md")}`.match(/^## (?!LOCK-0[1-4]).*/gm);
  expect(headings?.sort()).toEqual(SHELL_RULES.map(({ id, title }) => `## ${id} ${title}`).sort());
  const manual = read("docs/shell-guard.md").replace(/ +/g, " ");
  for (const { id, decision } of SHELL_RULES) expect(manual).toContain(`| ${id} | ${decision} |`);
});
