import type { Breach } from "../lock.ts";

export type Objection = Pick<Breach, "decision" | "what">;

export const deny = (what: string): Objection => ({ decision: "deny", what });
export const ask = (what: string): Objection => ({ decision: "ask", what });

/** The first refusal, or else the first question. */
export function gravest(objections: (Objection | undefined)[]): Objection | undefined {
  return objections.find((objection) => objection?.decision === "deny") ?? objections.find(Boolean);
}
