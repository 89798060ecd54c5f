import { mayHoldLock } from "../../locks/marker.ts";
import { languageOf } from "../../syntax/languages.ts";
import type { Handler } from "../context.ts";

/** Does the search that should come before a new source file. */
export const handle: Handler = async (context) => {
  if (context.isRefused()) return [];
  // Locked code may only move by arriving first, so a file that brings a lock is expected to have a twin.
  const created = context
    .preview()
    .changes.filter(
      ({ path, before, after }) => before === undefined && after && languageOf(path) && !mayHoldLock(path, after),
    );
  return created.length === 0 ? [] : (await import("../search.ts")).searchFirst(created, context);
};
