import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import net from "node:net";
import { expect, onTestFinished, vi } from "vitest";

export const PATIENTLY = { timeout: 60_000, interval: 100 };

/** Fails with promtool's own words. */
export function promtool(args: string[], options: { cwd?: string; input?: string }): void {
  const { error, status, stdout, stderr } = spawnSync("promtool", args, { ...options, encoding: "utf8" });
  if (error) throw new Error("promtool did not start. .ci/packages installs it.", { cause: error });
  expect(status, stdout + stderr).toBe(0);
}

/** Starts one of Prometheus's servers on a free loopback port until the test ends, and returns its address. */
export async function startServer(program: string, args: string[]): Promise<string> {
  const address = `127.0.0.1:${await freePort()}`;
  const child = spawn(program, [`--web.listen-address=${address}`, ...args], { stdio: ["ignore", "ignore", "pipe"] });
  await once(child, "spawn").catch((cause: unknown) => {
    throw new Error(`${program} did not start. .ci/packages installs it.`, { cause });
  });
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await closed;
  });
  let log = "";
  child.stderr.on("data", (text) => {
    log += text;
  });
  await vi.waitFor(async () => {
    const response = await fetch(`http://${address}/-/ready`).catch(() => undefined);
    expect(response?.ok, log).toBe(true);
  }, PATIENTLY);
  return address;
}

async function freePort(): Promise<number> {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as net.AddressInfo;
  await once(server.close(), "close");
  return port;
}
