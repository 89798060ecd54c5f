import { spawnSync } from "node:child_process";

const WITH_LOOPBACK = ["sh", "-c", 'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up && exec "$@"', "sh"];

// Root can make a network namespace; others can inside a user namespace, where the system allows one.
const namespace = ["-n", "-rn"]
  .map((flags) => [flags, ...WITH_LOOPBACK])
  .find((args) => spawnSync("unshare", [...args, "true"]).status === 0);

/** The same command with no network but its own loopback, where this system can do that. */
export function offline(command: string, args: string[]): [string, string[]] {
  return namespace ? ["unshare", [...namespace, command, ...args]] : [command, args];
}
