import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { loggedProject, projectSaying } from "../report/support.ts";
import { vibelock } from "../support/cli.ts";
import type { Scratch } from "../support/scratch.ts";

const MARKUP = `"'><img src=x onerror=alert(1)><script>alert(2)</script>&amp;`;
const SECTIONS = [
  "Grade",
  "Trends",
  "Latency",
  "Top rules",
  "Recent refusals",
  "Locks",
  "Pending proposals",
  "Current findings",
];

let browser: Browser;

beforeAll(async () => {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const executablePath = folders.map((folder) => path.join(folder, "chromium")).find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error("chromium is not on PATH. On Debian: apt-get install chromium");
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

afterAll(() => browser?.close());

/** Opens what `vibelock report` wrote. `troubles` gathers requests, dialogs and the policy's complaints. */
async function openReport(box: Scratch, options: BrowserContextOptions = {}) {
  const { status, stdout, stderr } = vibelock(box, ["report"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const url = pathToFileURL(stdout.trim()).href;
  const page = await browser.newPage({ offline: true, ...options });
  onTestFinished(() => page.close());
  const troubles: string[] = [];
  page.on("request", (request) => request.url() !== url && troubles.push(request.url()));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("dialog", (dialog) => troubles.push(dialog.message()) && dialog.dismiss());
  await page.goto(url);
  return { page, troubles };
}

test("shows every section, asks for nothing, and keeps markup as text even without its policy", async () => {
  const { box } = await projectSaying(MARKUP);
  const { page, troubles } = await openReport(box, { bypassCSP: true });
  expect(await page.getByRole("heading", { level: 2 }).allTextContents()).toEqual(SECTIONS);
  expect(await page.locator(".empty, img, script, link, [src], [onerror], [href]:not([href^='#'])").count()).toBe(0);
  const textOf = (name: string) => page.getByRole("region", { name }).innerText();
  for (const name of ["Trends", "Latency", "Top rules", "Recent refusals", "Locks", "Pending proposals"])
    expect(await textOf(name), name).toContain(MARKUP);
  const fileName = MARKUP.replaceAll("/", "");
  expect(await textOf("Locks")).toContain(`${fileName}.py:1`);
  expect(await textOf("Current findings")).toContain(`${fileName}.ts:2`);
  expect(await page.title()).toContain(fileName);
  expect(await page.getByRole("img", { name: "Hook runs per day: 3 runs" }).locator("rect").count()).toBe(2);
  expect(troubles).toEqual([]);
});

test("is legible in light and dark, fits a phone, and runs no script that is put into it", async () => {
  const { box } = await projectSaying("wide".repeat(40));
  const { page, troubles } = await openReport(box, { viewport: { width: 320, height: 640 } });
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    const [card = 0, ...inks] = (
      await page.evaluate(() => [
        getComputedStyle(document.querySelector("section") as Element).backgroundColor,
        ...[...document.querySelectorAll("main *")].map((element) => getComputedStyle(element).color),
      ])
    ).map(luminance);
    expect(card > 0.5 ? "light" : "dark").toBe(colorScheme);
    const contrasts = inks.map((ink) => (Math.max(ink, card) + 0.05) / (Math.min(ink, card) + 0.05));
    expect(Math.min(...contrasts)).toBeGreaterThan(4.5);
  }
  expect(troubles).toEqual([]);
  await page.evaluate(() => document.head.append(Object.assign(document.createElement("script"), { text: "ran = 1" })));
  expect(await page.evaluate("typeof ran")).toBe("undefined");
});

test("a project with no history has every section, and no grade", async () => {
  const { box } = loggedProject([]);
  const { page, troubles } = await openReport(box);
  expect(await page.getByRole("heading", { level: 2 }).allTextContents()).toEqual(SECTIONS);
  expect(await page.locator(".empty").count()).toBe(SECTIONS.length - 1);
  expect(await page.getByRole("img", { name: "No grade" }).count()).toBe(1);
  expect(troubles).toEqual([]);
  expect(box.git("status", "--porcelain")).toBe("");
  expect(vibelock(box, ["grade"]).stdout).toMatch(/30 days: no data[\s\S]*security +no data/);
  const json = JSON.parse(vibelock(box, ["report", "7", "--json", "--output", "page.html"]).stdout);
  expect(json).toMatchObject({ schema: 1, days: 7, file: box.path("page.html"), grade: { days: 30, grade: null } });
});

/** As WCAG defines it, of a colour written `rgb(1, 2, 3)`. */
function luminance(color: string) {
  const [red = 0, green = 0, blue = 0] = (color.match(/\d+/g) ?? [])
    .map((part) => Number(part) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
