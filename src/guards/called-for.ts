import { sharedLines } from "../syntax/fold.ts";
import { projectGuards } from "./catalog.ts";
import { type GuardContext, severityOf } from "./context.ts";
import type { Change } from "./engine.ts";
import type { ProjectGuard } from "./schema.ts";

/** Looking across files is slow, so only a line that is new to the file can call for it. */
export function calledFor({ file, before = "", after }: Change, context: GuardContext): ProjectGuard[] {
  const [old, now] = [before.split("\n"), after.split("\n")];
  const { head, tail } = sharedLines(old, now);
  const kept = new Set(old.slice(head, old.length - tail));
  const added = now
    .slice(head, now.length - tail)
    .filter((line) => !kept.has(line))
    .join("\n");
  return projectGuards().filter(
    (guard) =>
      guard.when === "edit" &&
      (guard.keywords?.some((keyword) => added.includes(keyword)) ?? true) &&
      severityOf(guard, file, context),
  );
}
