import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fingerprint } from "../../src/core/hash.ts";
import { packagePath } from "../../src/core/paths.ts";
import type { LoggedEvent } from "../../src/events/log.ts";
import { Sandbox } from "../sandbox.ts";
import { compare } from "./measure.ts";

const MOST_MB = 200;
const DAYS = 30;
const EVENTS_IN_LOG = 35_000;
const HOSTS = ["claude-code", "claude-code", "codex", "cursor", "windsurf", "cline"];
const HOOKS = ["pre-bash", "post-bash", "pre-edit", "post-edit", "pre-write", "post-write", "pre-read", "stop"];
const RULES = ["LOCK-01", "GIT-02", "U-17", "RS-03", "TS-01", "DUP-04", "SEC-02", "FS-01", "SLOP-01"];

const REPORT_MEMORY = "process.on('exit', () => console.error(process.resourceUsage().maxRSS))";
const PARSE_ONLY = `const fs = require("node:fs");
let count = 0;
for (const file of process.argv.slice(2))
  for (const line of fs.readFileSync(file, "utf8").split("\\n")) if (line && JSON.parse(line)) count++;
console.log(count);`;

/** One call in eight meets an objection. Nearly every path is new, and a conversation lasts 40 events. */
function eventAt(at: number, time: number): LoggedEvent {
  const hash = fingerprint(`event ${at}`);
  const random = (slot: number, below: number): number => Number.parseInt(hash.slice(slot, slot + 6), 16) % below;
  const conversation = Math.floor(at / 40);
  const hook = HOOKS[random(0, HOOKS.length)] ?? "";
  const file = `packages/service-${random(2, 200)}/src/handlers/module-${random(4, 20_000)}.ts`;
  const event: LoggedEvent = {
    version: 1,
    time: new Date(time).toISOString(),
    conversation: `${fingerprint(`a${conversation}`)}-${fingerprint(`b${conversation}`)}`,
    host: HOSTS[conversation % HOSTS.length] ?? "",
    agent_type: null,
    hook,
    tool: hook.endsWith("bash") ? "Bash" : "Edit",
    decision: "pass",
    rules: [],
    path: hook.endsWith("bash") ? null : file,
    duration_ms: (350 + random(6, 400) + (random(8, 50) === 0 ? random(10, 40_000) : 0)) / 10,
  };
  if (random(7, 8_000) >= 1_000) return event;
  const rule = RULES[random(5, RULES.length)] ?? "";
  const decision = random(3, 3) === 0 ? "deny" : "warn";
  const reason = "This catches an error and does nothing with it, so a failure here looks like success.";
  const lock = rule === "LOCK-01" ? hash.slice(0, 8) : undefined;
  const objections = [{ rule, decision, reason, file, line: random(9, 400), lock }] as const;
  const resent = decision === "deny" && random(1, 5) === 0 ? [rule] : undefined;
  return { ...event, decision, rules: [rule], path: file, objections: [...objections], resent };
}

/** Logs of about the size at which they rotate. */
function writeLogs(stateDir: string, events: number): string[] {
  const span = (DAYS - 2) * 24 * 60 * 60 * 1000;
  const start = Date.now() - span;
  const logs: string[] = [];
  fs.mkdirSync(stateDir, { recursive: true });
  for (let first = 0; first < events; first += EVENTS_IN_LOG) {
    const lines = Array.from({ length: Math.min(EVENTS_IN_LOG, events - first) }, (_, at) =>
      JSON.stringify(eventAt(first + at, start + (span * (first + at)) / events)),
    );
    const log = path.join(stateDir, `events-${start + first}-1.jsonl`);
    fs.writeFileSync(log, `${lines.join("\n")}\n`);
    logs.push(log);
  }
  return logs;
}

export function benchmarkStats(events: number, rounds: number): void {
  const box = new Sandbox({ "memory.cjs": REPORT_MEMORY, "parse-only.cjs": PARSE_ONLY });
  const node = (...args: string[]) =>
    spawnSync(process.execPath, args, { cwd: box.root, env: box.env, encoding: "utf8" });
  let peak = 0;
  try {
    const logs = writeLogs(path.join(box.env.HOME, ".vibelock/projects/shop"), events);
    const parseOnly = (): void => {
      if (Number(node("parse-only.cjs", ...logs).stdout) !== events) throw new Error("Not all were parsed.");
    };
    const stats = (): void => {
      const run = node("-r", "./memory.cjs", packagePath("dist/cli.cjs"), "stats", String(DAYS), "--global", "--json");
      if (JSON.parse(run.stdout).total !== events) throw new Error("Not all were counted.");
      peak = Math.max(peak, Math.round(Number(run.stderr) / 1024));
    };
    console.log(`\n## Stats over ${events.toLocaleString("en")} events\n`);
    const subjects = [
      { name: "Reading and JSON.parse alone", run: parseOnly },
      { name: "stats", budget: 2, run: stats },
    ];
    compare(subjects, rounds, 1);
    console.log(`\nPeak memory: ${peak} MB, of ${MOST_MB} MB allowed.`);
    if (peak >= MOST_MB) process.exitCode = 1;
  } finally {
    box.remove();
  }
}
