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

export interface Judged {
  verdict: Verdict;
  isRepeat: boolean;
  /** The host's stamp shows that the first delivery was of this very event. */
  isSameEvent?: boolean;
}

/**
 * Judges an action once, however many configs deliver it: Cursor and Copilot run Claude Code's hooks too, and a
 * project's run beside the user's. The first process claims the action, and the others wait for its verdict.
 */
export async function judgeOnce(
  { host, source, event, project }: Delivery,
  judge: () => Promise<Verdict>,
): Promise<Judged> {
  const identity = JSON.stringify([host, event.callId, event.outcome, event.action, workingFolder(event)]);
  const file = transientFile(project, `claim-${fingerprint(identity)}`);
  const ours: Claim = { source, stamp: event.stamp };
  const earlier = claim(file, ours) ? undefined : claimOfOther(file, ours);
  if (earlier?.verdict) return { verdict: earlier.verdict, isRepeat: true, isSameEvent: isSameEvent(earlier, ours) };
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
    if (isStale(file, ours)) fs.rmSync(file, { force: true });
    fs.writeFileSync(file, JSON.stringify(ours), { flag: "wx", mode: 0o600 });
    return true;
  } catch (error) {
    return !hasCode(error, "EEXIST") || !statOf(file);
  }
}

function claimOfOther(file: string, ours: Claim): Claim | undefined {
  while (statOf(file) && !isStale(file, ours)) {
    const held = readClaim(file);
    // Only Claude Code's hook stands in two files under one name. From any other, this is the agent sending it again.
    if (held?.source === ours.source && !(ours.source === "claude-code" && isSameEvent(held, ours))) return undefined;
    if (held?.verdict) return held;
    pause(POLL_MS);
  }
  return undefined;
}

const readClaim = (file: string): Claim | undefined => tryParseJson(readText(file)) as Claim | undefined;

const isSameEvent = (held: Claim, { stamp }: Claim): boolean => stamp !== undefined && held.stamp === stamp;

function isStale(file: string, ours: Claim): boolean {
  const stats = statOf(file);
  if (stats === undefined || Math.abs(Date.now() - stats.mtimeMs) <= SAME_ACTION_MS) return false;
  // A host may run its next hook only when the user has answered the first.
  const held = readClaim(file);
  return !(held && isSameEvent(held, ours) && held.verdict?.objections.some(({ decision }) => decision === "ask"));
}
