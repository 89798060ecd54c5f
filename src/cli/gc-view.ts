import { oneLine, plural } from "../core/text.ts";
import type { Collected } from "../gc/collect.ts";
import { type Scope, shown } from "../setup/scope.ts";
import { colors, print } from "./output.ts";

const FINDINGS_SHOWN = 10;
const NOUNS = {
  archive: "expired archive",
  runtime: "old runtime",
  cache: "unused cache",
  conversation: "old conversation file",
  temporary: "temporary file",
};

export function printCollected(collected: Collected, scope: Scope): void {
  const { dryRun, days, archived, pruned, worktrees, slop, problems } = collected;
  const place = (file: string): string => oneLine(shown(scope, file) || file, 500);
  const removed = dryRun ? "Would remove" : "Removed";
  for (const log of archived) print(`${dryRun ? "Would archive" : "Archived"} ${place(log.path)} (${sizeOf([log])})`);
  for (const [kind, noun] of Object.entries(NOUNS)) {
    const alike = pruned.filter((one) => one.kind === kind);
    if (alike.length > 0) print(`${removed} ${plural(alike.length, noun)} (${sizeOf(alike)})`);
  }
  if (archived.length + pruned.length === 0) print("No logs to archive, and no old state to remove.");

  const idle = worktrees.filter(({ status }) => status !== "active");
  for (const { path, agent, idleDays, status, reasons } of idle) {
    const facts = idleDays === null ? agent : `${agent}, idle ${plural(idleDays, "day")}`;
    print(`${status === "kept" ? colors.yellow("Kept") : removed} worktree ${place(path)} (${facts})`);
    for (const reason of reasons) print(`  ${oneLine(reason, 500)}`);
  }
  if (idle.length === 0) print(`No agent's worktree has been idle for ${plural(days, "day")}.`);

  for (const { root, findings } of slop) {
    print(`${findings.length > 0 ? plural(findings.length, "slop finding") : "No slop"} in ${place(root)}`);
    for (const { file, line, rule, message } of findings.slice(0, FINDINGS_SHOWN))
      print(`  ${oneLine(file)}:${line} ${colors.dim(rule)} ${oneLine(message)}`);
    if (findings.length > FINDINGS_SHOWN) print("  For all of them: vibelock check --all --no-baseline");
  }
  for (const problem of problems) process.stderr.write(`vibelock: ${oneLine(problem, 1000)}\n`);
  if (dryRun) print(colors.bold("Dry run: nothing was changed."));
}

function sizeOf(files: { bytes: number }[]): string {
  const kilobytes = files.reduce((sum, { bytes }) => sum + bytes, 0) / 1024;
  return kilobytes < 1024 ? `${Math.ceil(kilobytes)} KB` : `${(kilobytes / 1024).toFixed(1)} MB`;
}
