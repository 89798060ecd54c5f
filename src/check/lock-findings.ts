import { type Config, configuredLevel, type Level } from "../config/config.ts";
import type { Finding, Severity } from "../core/finding.ts";
import { oneLine } from "../core/text.ts";
import type { Broken } from "../locks/commit/approved.ts";
import type { LockDiff } from "../locks/commit/diff.ts";
import type { Lock } from "../locks/lock.ts";
import { ruleOf } from "../locks/objections.ts";
import { redactSecrets } from "../secrets/redact.ts";
import type { FileReport } from "./tally.ts";

const STRICTEST_FIRST = ["error", "warning", "note"] as const satisfies Severity[];

/** The strictest level that any of `configs` gives. Only a hook can ask, so here `ask` is a warning. */
function severityOf(configs: Config[], rule: string, file: string, usual: Level): Severity | undefined {
  const levels = configs.map((config) => configuredLevel(config, rule, file) ?? usual);
  return STRICTEST_FIRST.find((severity) => levels.some((level) => (level === "ask" ? "warning" : level) === severity));
}

const isUnsound = ({ dangling, reason }: Lock): boolean => dangling || reason === "";

/** The locks that cover nothing, or do not say why. */
export function unsoundLocks(locks: Lock[], configs: Config[]): Finding[] {
  return locks.filter(isUnsound).flatMap(({ file, line, dangling }) => {
    const severity = severityOf(configs, "LOCK-04", file, "warning");
    const [message, fix] = dangling
      ? ["This lock has no code to cover.", "Put it directly above the statement that must stay, or remove it."]
      : ["This lock gives no reason.", 'Say after "lock:" why the code must stay as it is.'];
    return severity ? { rule: "LOCK-04", severity, file, line, column: 1, message, fix } : [];
  });
}

/** The locks after a change, but for those that were unsound before it. */
export function locksToInspect(diff: LockDiff): Lock[] {
  const known = new Set(diff.before.filter(isUnsound).map((lock) => diff.heirOf(lock)));
  return diff.after.filter((lock) => !known.has(lock));
}

/** Points at the lock as it is now. One that is gone is shown in the old text. */
export function breachReport({ breach, diff }: Broken, configs: Config[], fix: string): FileReport[] {
  const { lock, decision, what } = breach;
  const rule = ruleOf(breach);
  const severity = severityOf(configs, rule, lock.file, decision === "deny" ? "error" : "warning");
  if (!severity) return [];
  const heir = diff.heirOf(lock);
  const { file, line } = heir ?? lock;
  const text = heir ? diff.changes.find((change) => change.file === file)?.after : diff.changeOf(lock)?.before;
  const quoted = (words: string) => oneLine(redactSecrets(words));
  const message = `This change ${quoted(what)}. Lock ${lock.id} says: "${quoted(lock.reason)}".`;
  return [{ file, text: text ?? "", findings: [{ rule, severity, file, line, column: 1, message, fix }] }];
}
