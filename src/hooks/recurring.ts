import { transientFile, writeTransient } from "../config/transient.ts";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { fingerprint } from "../core/hash.ts";
import type { HookContext } from "./context.ts";

const REMARK_AT = 3;
const REMARK =
  "This is the third edit to bring this into the file: find out why it keeps coming back before you go on.";

/** Counts one more of `what`, and returns the total. It is 0 where state cannot be kept, so nothing hangs on it. */
export function countInConversation(what: string, { project, event }: Pick<HookContext, "project" | "event">): number {
  const file = transientFile(project, `count-${fingerprint(`${event.conversation}\0${what}`)}`);
  const count = attempt(() => {
    const total = (Number(readText(file)) || 0) + 1;
    writeTransient(file, String(total));
    return total;
  });
  return count ?? 0;
}

/** Adds one remark to a finding that edit after edit brings into a file. */
export function noteRecurring(findings: Objection[], context: HookContext): Objection[] {
  const counted = new Set<string>();
  return findings.map((finding) => {
    const what = [finding.rule, finding.file, finding.message].join("\0");
    if (counted.has(what)) return finding;
    counted.add(what);
    return countInConversation(what, context) === REMARK_AT ? { ...finding, fix: `${finding.fix} ${REMARK}` } : finding;
  });
}
