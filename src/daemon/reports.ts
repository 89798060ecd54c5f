import type { Finding } from "../core/finding.ts";

/** A finding, with what tells it from others of its rule when lines move. */
export type Marked = Finding & { mark: string };

/** What one check of the project hands to the watcher, which may be of an older build. */
export interface Round {
  version: 1;
  findings: Marked[];
  /** Mistakes in the settings. */
  problems: string[];
  /** Set when nothing was judged: git is writing, or waits for someone to conclude a merge. */
  held?: "busy" | "merging";
  /** Some changed files are still to be checked. */
  more?: boolean;
}

export type OpenFinding = Finding & { since: string };

/** A line of `watch --json`, and of the log. */
export type Report =
  | { event: "started"; root: string; pid: number }
  | { event: "ready"; folders: number }
  | ({ event: "finding" | "resolved" } & Finding)
  | { event: "problem"; message: string }
  | { event: "stopped"; reason: string };

/** What a running watcher says of itself. */
export interface Standing {
  pid: number;
  startedAt: string;
  checkedAt: string | null;
  /** Changes have been seen that `findings` does not reflect yet. */
  checking: boolean;
  mode: "events" | "polling";
  folders: number;
  problems: string[];
  findings: OpenFinding[];
}

/** Pairs each finding with the one that it was, if any: by the code on its line, or else by its message. */
export function compareFindings<Old extends Marked>(before: Old[], after: Marked[]) {
  const gone = new Set(before);
  const earlier = new Map<Marked, Old>();
  for (const trait of ["mark", "message"] as const) {
    const keyOf = (finding: Marked): string => [finding.rule, finding.file, finding[trait]].join("\0");
    const waiting = new Map<string, Old[]>();
    for (const old of gone) if (!waiting.get(keyOf(old))?.push(old)) waiting.set(keyOf(old), [old]);
    for (const finding of after) {
      const old = earlier.has(finding) ? undefined : waiting.get(keyOf(finding))?.shift();
      if (!old) continue;
      earlier.set(finding, old);
      gone.delete(old);
    }
  }
  return { earlier, fresh: after.filter((finding) => !earlier.has(finding)), gone: [...gone] };
}
