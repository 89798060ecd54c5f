import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { runAgent } from "../../src/workflows/agent/run.ts";
import { scratch } from "../support/scratch.ts";

vi.mock("../../src/workflows/agent/guarded.ts", () => ({ requireHooks: async () => undefined }));

test.skipIf(process.platform === "win32")("the time limit ends a command in a process group of its own", async () => {
  const box = scratch({}, { git: false }).enter();
  const program = box.path("stand-in");
  fs.writeFileSync(program, "#!/usr/bin/env bash\nset -m\nsleep 100 &\necho $! > pid\nwait\n", { mode: 0o755 });
  const run = await runAgent({ name: "claude-code", program }, { prompt: "", folder: box.root, timeoutMs: 1500 });
  expect(run).toEqual({ outcome: "timeout", text: expect.stringContaining("was stopped") });
  const pid = box.read("pid").trim();
  const state = () =>
    process.platform === "linux"
      ? spawnSync("cut", ["-d", " ", "-f3", `/proc/${pid}/stat`], { encoding: "utf8" })
      : spawnSync("ps", ["-o", "state=", "-p", pid], { encoding: "utf8" });
  await expect.poll(() => state().stdout.trim()).toMatch(/^Z?$/);
});
