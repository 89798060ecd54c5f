import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { transientFile } from "../config/transient.ts";
import { attempt, hasCode } from "../core/errors.ts";
import { makePrivateFolder, readText, statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { tryParseJson } from "../core/json.ts";
import { pause } from "../core/pause.ts";
import type { HookEvent } from "../hosts/protocol.ts";
import { type Verdict, workingFolder } from "./judge.ts";

/** Two configs deliver one action within moments. After this long, the same action is a new one. */
const SAME_ACTION_MS = 10_000;
const POLL_MS = 5;

interface Claim {
  source: string;
  stamp?: string;
  verdict?: Verdict;
}

export interface Delivery {
  host: string;
  /** The config that ran this hook. */
  source: string;
  event: HookEvent;
  project: Project;
}

/**
 * Judges an action once, however many configs deliver it: Cursor and Copilot run Claude Code's hooks too, and a
 * project's run beside the user's. The first process claims the action, and the others wait for its verdict.
 */
export async function judgeOnce(
  { host, source, event, project }: Delivery,
  judge: () => Promise<Verdict>,
): Promise<{ verdict: Verdict; isRepeat: boolean }> {
  const identity = JSON.stringify([host, event.callId, event.outcome, event.action, workingFolder(event)]);
  const file = transientFile(project, `claim-${fingerprint(identity)}`);
  // Only Claude Code's hook stands in two files under one name.
  const ours: Claim = { source, stamp: source === "claude-code" ? event.stamp : undefined };
  const earlier = claim(file, ours) ? undefined : verdictOfOther(file, ours);
  if (earlier) return { verdict: earlier, isRepeat: true };
  const verdict = await judge();
  try {
    writePrivately(file, JSON.stringify({ ...ours, verdict } satisfies Claim));
  } catch {
    // On a full disk the claim would keep the other deliveries waiting for a verdict that never comes.
    attempt(() => fs.unlinkSync(file));
  }
  return { verdict, isRepeat: false };
}

/** Also true when the state folder cannot be written: judging twice is better than not at all. */
function claim(file: string, ours: Claim): boolean {
  try {
    makePrivateFolder(path.dirname(file));
    if (isStale(file)) fs.rmSync(file, { force: true });
    fs.writeFileSync(file, JSON.stringify(ours), { flag: "wx", mode: 0o600 });
    return true;
  } catch (error) {
    return !hasCode(error, "EEXIST") || !statOf(file);
  }
}

function verdictOfOther(file: string, { source, stamp }: Claim): Verdict | undefined {
  while (statOf(file) && !isStale(file)) {
    const held = tryParseJson(readText(file)) as Claim | undefined;
    // From the same config, and not stamped as the same event, this is the agent sending it again.
    if (held?.source === source && (stamp === undefined || held.stamp !== stamp)) return undefined;
    if (held?.verdict) return held.verdict;
    pause(POLL_MS);
  }
  return undefined;
}

function isStale(file: string): boolean {
  const stats = statOf(file);
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) > SAME_ACTION_MS;
}
