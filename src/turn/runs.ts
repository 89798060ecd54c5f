import { exitCodesIn } from "../hosts/codex/transcript.ts";
import type { Entry } from "./journal.ts";

/** One shell call. */
export interface Run {
  start: number;
  /** Unset if the host never reported it. */
  end?: number;
  /** Kept only if it may test or build. */
  command?: string;
  /** The command, if it may move or delete files. */
  removal?: string;
  succeeded?: boolean;
}

export function runsIn(journal: Entry[]): Run[] {
  const runs: (Run & { key: string })[] = [];
  const transcripts = new Map<string, Map<unknown, number>>();
  const exitCodeOf = (transcript: string, callId: string | undefined): number | undefined => {
    if (!transcripts.has(transcript)) transcripts.set(transcript, exitCodesIn(transcript));
    return transcripts.get(transcript)?.get(callId);
  };
  for (const entry of journal) {
    if (entry.kind === "begin") {
      const { key, at, command, removal, transcript, callId } = entry;
      const code = transcript === undefined ? undefined : exitCodeOf(transcript, callId);
      runs.push({ key, start: at, command, removal, succeeded: code === undefined ? undefined : code === 0 });
    } else if (entry.kind === "end") {
      const run = runs.findLast(({ key, end }) => key === entry.key && end === undefined);
      if (run) Object.assign(run, { end: entry.at, succeeded: entry.succeeded ?? run.succeeded });
    }
  }
  return runs;
}
