import type { Breach } from "../lock.ts";

export type Objection = Pick<Breach, "decision" | "what">;

export const deny = (what: string): Objection => ({ decision: "deny", what });
export const ask = (what: string): Objection => ({ decision: "ask", what });

/** The first refusal, or else the first question. */
export function gravest(objections: (Objection | undefined)[]): Objection | undefined {
  return objections.find((objection) => objection?.decision === "deny") ?? objections.find(Boolean);
}

/** The items of `these` that are left once each of `those` has cancelled one with the same key. */
export function surplus<T>(these: T[], those: T[], key: (item: T) => string): T[] {
  const counts = new Map<string, number>();
  for (const name of those.map(key)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return these.filter((item) => {
    const name = key(item);
    const count = counts.get(name) ?? 0;
    counts.set(name, count - 1);
    return count <= 0;
  });
}
