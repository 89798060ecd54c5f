import fs from "node:fs";
import { expect, test } from "vitest";
import { collectReport } from "../../src/report/collect.ts";
import { destinationOf } from "../../src/report/destination.ts";
import { html } from "../../src/report/html.ts";
import { renderPage } from "../../src/report/page.ts";
import { daysAgo, loggedProject, projectSaying } from "./support.ts";

test("a template escapes every value but another template", () => {
  const text = `<'&">`;
  expect(html`<p title="${text}">${[text, html`<br>`, 0, false, null]}</p>`.source).toBe(
    '<p title="&#60;&#39;&#38;&#34;&#62;">&#60;&#39;&#38;&#34;&#62;<br>0</p>',
  );
});

test("a secret in a path or a reason reaches neither the page nor its data", async () => {
  const secret = ["Zq8Lm3Xv7Rt1", "Kp5Wn9Bc2Hd6", "Fj4Gs0YuAe7T"].join("");
  const report = await collectReport((await projectSaying(`key ${"ghp"}_${secret} here`)).project, 30);
  expect([report.refusals.total, report.locks.total, report.proposals.total]).toEqual([2, 1, 1]);
  expect(renderPage(report)).toContain("[redacted ");
  expect(renderPage(report) + JSON.stringify(report)).not.toContain(secret.slice(0, 12));
});

test.each([
  [7, 1],
  [60, 3],
])("a page on %i days has %i refusals, with their code set as code, and a grade over 30", async (days, total) => {
  const objections = [{ rule: "DUP-04", decision: "deny" as const, reason: "`<b>` exists." }];
  const events = [45, 29.99, 6.99].map((ago) => ({ time: daysAgo(ago), decision: "deny" as const, objections }));
  const report = await collectReport(loggedProject(events).project, days);
  expect([report.runs.total, report.refusals.shown.length]).toEqual([total, total]);
  expect(report.grade.inputs.security.total).toBe(2);
  expect(renderPage(report)).toContain("<code>&#60;b&#62;</code> exists.");
});

test("the page stays small however much there is, and says what it left out", async () => {
  const long = "word ".repeat(300);
  const events = Array.from({ length: 300 }, (_, at) => ({
    time: daysAgo(at * 10),
    decision: "deny" as const,
    hook: `hook-${at}`,
    rules: [`OWN-${at}`],
    objections: [{ rule: `OWN-${at}`, decision: "deny" as const, reason: long }],
  }));
  const repeated = (part: (at: number) => string) => Array.from({ length: 130 }, (_, at) => part(at)).join("");
  const { project } = loggedProject(events, {
    "locked.py": repeated((at) => `# lock: ${long}\nRATE_${at} = ${at}\n`),
    "stops.ts": repeated(() => "debugger;\n"),
  });
  const report = await collectReport(project, 9999);
  expect([report.locks.total, report.locks.shown.length, report.findings.shown.length]).toEqual([130, 100, 100]);
  expect(report.refusals.shown[0]?.rules).toEqual(["OWN-0"]);
  const page = renderPage(report);
  expect(page).toContain("Not on this page: 270 more");
  expect(page).not.toMatch(/NaN|undefined|Invalid Date/);
  expect(page.length).toBeLessThan(200_000);
});

test("writes outside the repository unless told, and over nothing but a page", () => {
  const { box, project } = loggedProject([], { "notes.txt": "mine", "old.html": "old" });
  destinationOf(project).write("page");
  expect(fs.readFileSync(destinationOf(project).file, "utf8")).toBe("page");
  expect(box.git("status", "--porcelain")).toBe("");

  fs.symlinkSync("old.html", box.path("link.html"));
  for (const name of ["link.html", "new/folder/page.html"]) destinationOf(project, box.path(name)).write("page");
  expect([box.read("old.html"), box.read("new/folder/page.html")]).toEqual(["page", "page"]);

  expect(() => destinationOf(project, box.path("notes.txt"))).toThrow("is not an HTML page");
  expect(() => destinationOf(project, box.root)).toThrow("is not a file");
  expect(() => destinationOf(project, box.path("notes.txt/page.html")).write("page")).toThrow("Could not write");
});
