import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { expect, it, onTestFinished, vi } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { askWatcher } from "../../src/daemon/client.ts";
import { watcherFile } from "../../src/daemon/places.ts";
import { CHECKOUT, vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const CLI = path.join(CHECKOUT, "dist/cli.cjs");
const fee = (rate: number) => `def fee(total):\n    # lock: the rate is in the contract\n    return total * ${rate}\n`;
const SWALLOWS = "def load(read):\n    try:\n        return read()\n    except Exception:\n        pass\n";

it("runs one watcher when two start at once, past the claim of a dead one whose pid is in use again", async () => {
  const box = scratch({ "fee.py": fee(2) }).enter();
  const project = projectAt(box.root);
  onTestFinished(async () => void (await askWatcher(project, "stop")));
  const bystander = spawn("sleep", ["600"]);
  onTestFinished(() => void bystander.kill());
  const [claim, id] = [watcherFile(project, "owner.json"), "0123456789abcdef"];
  fs.mkdirSync(path.dirname(claim), { recursive: true });
  fs.writeFileSync(claim, JSON.stringify({ version: 1, id, pid: bystander.pid, address: `${box.base}/${id}.sock` }));
  expect(await askWatcher(project, "stop")).toBeUndefined();

  const start = () => promisify(execFile)(process.execPath, [CLI, "start", "--json"], { cwd: box.root, env: box.env });
  const [one, other] = (await Promise.all([start(), start()])).map(({ stdout }) => JSON.parse(stdout));
  expect([one.started, other.started].sort()).toEqual([false, true]);
  expect(one.pid).toBe(other.pid);

  box.write({ "fee.py": fee(3) });
  const open = async () => (await askWatcher(project, "status"))?.findings.map(({ rule }) => rule);
  await expect.poll(open, { timeout: 60_000 }).toEqual(["LOCK-01"]);
  expect(vibelock(box, ["status"]).stdout).toMatch(/fee\.py:2:1 {2}error {2}LOCK-01/);
  expect(JSON.parse(vibelock(box, ["stop", "--json"]).stdout)).toMatchObject({ schema: 1, stopped: true });
  expect(await askWatcher(project, "ping")).toBeUndefined();
  expect([bystander.signalCode, box.git("status", "--short", "--ignored")]).toEqual([null, " M fee.py\n"]);
});

it("reports in the foreground through atomic saves and replaced folders, and ends with the project", async () => {
  const box = scratch({ "src/fee.py": fee(2), ".gitignore": "out/\n", "out/a/b.py": "", "node_modules/c/d.js": "" });
  const watcher = spawn(process.execPath, [CLI, "watch", "--json"], { cwd: box.root, env: box.env });
  onTestFinished(() => void watcher.kill());
  const closed = once(watcher, "close");
  const reports: object[] = [];
  createInterface(watcher.stdout).on("line", (line) => reports.push(JSON.parse(line)));
  const reported = (report: object) =>
    vi.waitFor(() => expect(reports).toContainEqual(expect.objectContaining(report)), { timeout: 60_000 });
  await reported({ schema: 1, event: "ready", folders: 2 });

  fs.rmSync(box.path("src"), { recursive: true });
  box.write({ "src/fee.py": fee(3), "new/deep/load.py": SWALLOWS });
  await reported({ event: "finding", rule: "LOCK-01", file: "src/fee.py" });
  await reported({ event: "finding", file: "new/deep/load.py" });
  box.write({ "src/saving": fee(2) });
  fs.renameSync(box.path("src/saving"), box.path("src/fee.py"));
  await reported({ event: "resolved", rule: "LOCK-01" });

  fs.rmSync(box.root, { recursive: true });
  expect((await closed)[0]).toBe(2);
  await reported({ event: "stopped", reason: "the project was deleted or moved" });
});
