import { benchmarkGate } from "./gate.ts";
import { benchmarkHooks } from "./hooks.ts";
import { benchmarkInstall } from "./install.ts";
import { benchmarkScan } from "./scan.ts";
import { benchmarkStats } from "./stats.ts";

const PARTS: Record<string, () => void> = {
  hooks: () => benchmarkHooks(60),
  scan: () => benchmarkScan(75_000, 15),
  gate: () => benchmarkGate(1_000_000, 3),
  stats: () => benchmarkStats(1_000_000, 5),
  large: () => benchmarkScan(1_000_000, 1),
  install: () => benchmarkInstall(3),
};

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part) throw new Error(`There is no benchmark "${name}". Name any of: ${Object.keys(PARTS).join(", ")}.`);
  part();
}
