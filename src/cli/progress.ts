import type { Progress } from "../check/pool.ts";

const QUIET_MS = 700;
const WIDTH = 30;

/** A bar on a terminal's stderr, which shows only once a run has turned out to be long, and is gone at its end. */
export function progressBar(): Progress | undefined {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  const showsFrom = Date.now() + QUIET_MS;
  return (done, total) => {
    if (Date.now() < showsFrom) return;
    const bar = "█".repeat((WIDTH * done) / total).padEnd(WIDTH, "░");
    process.stderr.write(`\r\u001b[K${done < total ? `${bar} ${done}/${total} files` : ""}`);
  };
}
