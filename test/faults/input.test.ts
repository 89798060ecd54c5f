import { spawnSync } from "node:child_process";
import { expect, onTestFinished, test, vi } from "vitest";
import { readingInput } from "../../src/core/input.ts";

test.runIf(process.platform === "linux")("in Codex's sandbox a child gets pipes, and its results are kept", () => {
  vi.stubEnv("CODEX_SANDBOX_NETWORK_DISABLED", "1");
  onTestFinished(() => void vi.unstubAllEnvs());
  const script = 'for fd in 0 1 2; do [ -p /dev/fd/$fd ] || exit 9; done; cat; echo "$0" >&2; exit 3';
  const input = "naïve\n";
  const run = spawnSync(...readingInput("sh", ["-c", script, "it's $said"], input), { input, encoding: "utf8" });
  expect(run).toMatchObject({ status: 3, stdout: input, stderr: "it's $said\n" });
});
