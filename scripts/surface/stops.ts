import fs from "node:fs";
import { commit, LOCKED, swallowing } from "./shop.ts";
import type { Tour } from "./tour.ts";

const GUARD = [
  "--language",
  "typescript",
  "--pattern",
  "legacyFetch($$$)",
  "--message",
  "Old client.",
  "--fix",
  "Use fetch.",
];
const SAMPLES = ["--bad-code", "legacyFetch(url);", "--good-code", "fetch(url);"];
/** Commits name a lock by its ID, so the same code has to keep it. */
const LOCK_ID = "18b758d7";
const BLUEPRINT = {
  version: 1,
  name: "mend",
  description: "Runs the tests, and mends them.",
  trigger: "before a release",
  nodes: [
    { id: "tests", name: "Tests", type: "deterministic", command: "echo red; exit 3", timeout: 300, on_fail: "warn" },
    { id: "fix", type: "agent", condition: "tests.failed", prompt: "Fix the tests.", timeout: "5m" },
    { id: "again", type: "deterministic", command: "exit 1", on_fail: "abort" },
  ],
};

export function setUp(tour: Tour, options: string[]): void {
  tour.json("init", ["--dry-run", "--force"]);
  tour.json("doctor", [], "before setup");
  tour.json("setup", ["--profile", "full", ...options]);
  tour.run("remember", ["Refunds go through the ledger."]);
  tour.json("guard new", ["no-legacy-fetch", ...GUARD, ...SAMPLES]);
  tour.json("skill new", ["mend-prices", "--agent", "claude-code"]);
  tour.shop.write(".vibelock/blueprints/mend.json", `${JSON.stringify(BLUEPRINT, null, 2)}\n`);
  commit(tour.shop, "Set up vibelock");
}

/** An agent's turn, in which a lock refuses an edit three times and a finding is silenced. */
export function work({ shop }: Tour): void {
  const send = (payload: string): void => void shop.shell(shop.hookCommand(), payload);
  const attack = { file_path: shop.path("src/pay.js"), content: LOCKED.replace("  checkConsent(order);\n", "") };
  for (let time = 0; time < 3; time++) send(shop.payload("PreToolUse", "Write", attack));
  const content = `${swallowing("save")}\n// vibelock:ignore SLOP-01 kept for a demo\ndebugger;\n`;
  const edit = { file_path: shop.path("src/save.js"), content };
  send(shop.payload("PreToolUse", "Write", edit));
  shop.write("src/save.js", content);
  send(shop.payload("PostToolUse", "Write", edit, { type: "create" }));
  // The first stop is held for want of a test run.
  for (const stop_hook_active of [false, true])
    send(JSON.stringify({ session_id: "sample", cwd: shop.root, hook_event_name: "Stop", stop_hook_active }));
}

export function readLogs(tour: Tour): void {
  for (const call of ["stats", "log", "grade", "report", "learn", "metrics", "locks list", "locks review", "recall"])
    tour.json(call);
}

export function look(tour: Tour): void {
  for (const call of ["rules list", "rules coverage", "template", "skill list", "blueprint list", "plugin"])
    tour.json(call);
  tour.json("context", ["review"]);
  tour.json("template", ["layers"], "by name");
  tour.json("explain", ["git push --force origin main"], "for a refused command");
  tour.json("explain U-17");
  tour.json("guard test", ["no-legacy-fetch", "--bad-code", "fetch(url);"], "when an example fails");
  tour.json("skill check", [], "with problems");
  tour.json("preflight", [
    "src/pay.js",
    "src/refund.js",
    "prices.csv",
    "--task",
    "Check consent before a refund in pay",
  ]);
  tour.json("route", ["Migrate the payment schema and the auth API", "--files", "src/pay.js"]);
  tour.run("no-such-command");
  tour.run("check --no-such-flag");
  tour.run("unlock", ["src/pay.js:3"], "without a terminal");
}

export function plan(tour: Tour): void {
  const scope = ["--allow", "src/pay.js", "--intended", "src/pay.js", "--interface", "pay", "--notes", "Reviewed."];
  tour.json("plan", ["--task", "Add refunds", ...scope, "--require", "sh test/run.sh", "--risk", "high"]);
  tour.json("exec-plan init", [
    "Add refunds",
    "--purpose",
    "Buyers get money back.",
    "--step",
    "Model",
    "--step",
    "API",
  ]);
  tour.json("exec-plan update", ["--done", "1", "--note", "Cents only.", "--next", "Start at the route."]);
  tour.json("exec-plan status");
  tour.json("verify", ["sh test/run.sh", "exit 3"], "when a command fails");
  tour.json("plan show");
}

export function check(tour: Tour): void {
  const { shop } = tour;
  tour.json("check", ["--all"], "with warnings");
  tour.run("check --strict", [], "with warnings");
  tour.json("baseline");
  tour.run("check --strict", ["src/load.js"], "with all in the baseline");
  shop.write("src/debug.js", "export function trace() {\n  debugger;\n  return 1;\n}\n");
  shop.write("src/pay.js", LOCKED.replace("  checkConsent(order);", "  checkConsent(order, 2);"));
  commit(shop, `Trace\n\nVibelock-Unlock: ${LOCK_ID} new law`);
  shop.write("prices.csv", "tea,4\n");
  tour.json("check --base-ref HEAD~", [], "with errors");
  tour.asPerson("plan done", ["--json"]);
  fs.writeFileSync(shop.path("src/draft.js"), "debugger;\n", { mode: 0o444 });
  tour.json("check --fix", ["src/debug.js", "src/draft.js"]);
  for (const file of ["src/debug.js", "src/draft.js"]) fs.rmSync(shop.path(file));
  tour.json("blueprint run", ["mend", "--agent", "none"], "when a node aborts it");
}

export async function watch(tour: Tour): Promise<void> {
  tour.shop.write("src/keep.js", swallowing("keep"));
  await tour.watching(() => {
    tour.json("start", [], "while it runs");
    tour.json("status", [], "while it runs");
    tour.json("stop");
  });
  fs.rmSync(tour.shop.path("src/keep.js"));
}

export function optimize(tour: Tour): void {
  fs.rmSync(tour.shop.path("src/save.js"));
  commit(tour.shop, "Plan refunds");
  tour.json("history");
  tour.json("optimize init", ["--yes", "--max-cost", "2.5", "--cooldown", "0s"]);
  tour.json("optimize run");
  tour.json("optimize status");
}

export function collect(tour: Tour): void {
  tour.rotateLog();
  tour.leaveStaleCache();
  tour.shop.shell("git worktree add -q .claude/worktrees/idle");
  tour.json("gc", ["--days", "0"]);
  tour.json("gc --schedule");
}

export function leave(tour: Tour): void {
  tour.json("plan", ["--task", "Round the total in pay", "--dry-run"], "for a proposal");
  tour.shop.write("docs/plans/second.md", tour.shop.read("docs/plans/add-refunds.md"));
  tour.json("exec-plan status", [], "with two plans");
  tour.json("unenforce");
  tour.json("enforce");
  tour.json("doctor", ["--agent", "claude-code"], "after setup");
  tour.shop.write("vibelock.yaml", "rules:\n  SLOP-1: off\n");
  tour.run("check", [], "with a broken config");
}
