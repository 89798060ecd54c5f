import { oneLine } from "../../core/text.ts";
import { commitsMentioning } from "../../git/history.ts";

export const TRAILER = "Vibelock-Unlock";

/** A squash leaves trailers in the middle of a message, and may indent them or make them list items. */
const TRAILER_LINE = new RegExp(`^[ \\t]*(?:[*-] )?${TRAILER}:[ \\t]*(\\w+)(.*)`, "gim");

export interface Trailer {
  id: string;
  why: string;
}

/** A commit that says a person unlocked something. */
export interface Approval {
  commit: string;
  parent: string | undefined;
  trailers: Trailer[];
}

export function trailersIn(message: string): Trailer[] {
  return [...message.matchAll(TRAILER_LINE)].map(([, id = "", why = ""]) => ({
    id: id.toLowerCase(),
    why: oneLine(why),
  }));
}

export function formatTrailer({ id, why }: Trailer): string {
  return `${TRAILER}: ${id} ${why}`;
}

/** The approvals among `revisions`, oldest first. A trailer that does not say why is none. */
export function approvalsIn(top: string, revisions: string[]): Approval[] {
  return commitsMentioning(top, `${TRAILER}:`, revisions)
    .map(({ id, parents: [parent], message }) => ({
      commit: id,
      parent,
      trailers: trailersIn(message).filter(({ why }) => why !== ""),
    }))
    .filter(({ trailers }) => trailers.length > 0);
}
