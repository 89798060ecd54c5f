import fs from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { Sensor } from "../../src/daemon/sensor.ts";
import { scratch } from "../support/scratch.ts";

function sensed(git = true) {
  const files = { ".gitignore": "out/\n*.log\n", "logs/a.log": "", "out/a/b.js": "", "a/node_modules/c/d.js": "" };
  const box = scratch(files, { git }).enter();
  fs.mkdirSync(box.path("a/empty/too"), { recursive: true });
  const sensor = new Sensor(projectAt(box.root), false, () => undefined);
  onTestFinished(() => sensor.close());
  sensor.take();
  return { box, sensor };
}

it.each([true, false])("watches the folders that are not ignored, as .gitignore changes (git: %s)", async (git) => {
  const { box, sensor } = sensed(git);
  expect([...sensor.folders].sort()).toEqual([".", "a", "a/empty", "a/empty/too", "logs"]);
  box.write({ ".gitignore": "empty/\n" });
  await expect.poll(() => sensor.touched.has(".gitignore"), { timeout: 60_000 }).toBe(true);
  expect(sensor.take()).toBe(true);
  expect([...sensor.folders].sort()).toEqual([".", "a", "logs", "out", "out/a"]);
});

it("asks for no check when an ignored file is written", async () => {
  const { box, sensor } = sensed();
  box.write({ "logs/a.log": "line" });
  await expect.poll(() => sensor.touched.size, { timeout: 60_000 }).toBe(1);
  expect(sensor.take()).toBe(false);
});

it("polls, and says so, when the system has no watches left", () => {
  const watch = vi.spyOn(fs, "watch").mockImplementation(() => {
    throw Object.assign(new Error("no space"), { code: "ENOSPC" });
  });
  onTestFinished(() => watch.mockRestore());
  const { box, sensor } = sensed();
  expect([sensor.isPolling, sensor.failure]).toEqual([true, expect.stringContaining("limit on file watches")]);
  expect([sensor.poll(), sensor.poll()]).toEqual([true, false]);
  box.write({ "a/new.js": "" });
  expect(sensor.poll()).toBe(true);
});
