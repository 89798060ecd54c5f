import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { expect, test } from "vitest";
import { quoteWords } from "../../src/shell/quote.ts";
import { CHECKOUT, vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const server = (script: string) => ["codex-proxy", "--codex-command", quoteWords(["sh", "-c", script])];
const bare = () => scratch({}, { git: false });

/** With its input left open. */
function startProxy(script: string) {
  const { root, env } = bare();
  return spawn(process.execPath, [path.join(CHECKOUT, "dist/cli.cjs"), ...server(script)], { cwd: root, env });
}

test("noop passes even what would be declined, and the exit code", () => {
  const params = { threadId: "t", command: "git reset --hard" };
  const input = `${JSON.stringify({ id: 0, method: "item/commandExecution/requestApproval", params })}\r\n{cut`;
  const run = vibelock(bare(), [...server("cat; echo oops >&2; exit 7"), "--strategy", "noop"], { input });
  expect(run).toEqual({ status: 7, stdout: input, stderr: "oops\n" });
});

test.each([
  ["./no-such-codex app-server", "./no-such-codex could not be started: it was not found"],
  ["codex 'app-server", "ends inside a quote"],
  [" ", "names no program"],
])("the command %j is an error", (command, cause) => {
  const run = vibelock(bare(), ["codex-proxy", "--codex-command", command]);
  expect(run).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});

test("a signal is passed on, and shows in the exit code", async () => {
  const proxy = startProxy("echo ready; exec cat");
  await once(proxy.stdout, "data");
  proxy.kill("SIGTERM");
  expect(await once(proxy, "exit")).toEqual([143, null]);
});

test("it ends with the server, though a process left behind holds the output open", async () => {
  // The process ends when the proxy closes its input.
  const proxy = startProxy("exec 3<&0; cat <&3 & exit 3");
  expect(await once(proxy, "exit")).toEqual([3, null]);
});
