import path from "node:path";
import type { Objection } from "../../core/finding.ts";
import { displayPath, realPath } from "../../core/paths.ts";
import { adopt, changedFiles } from "../../locks/watch/adopt.ts";
import { beginCall } from "../../locks/watch/calls.ts";
import { isUnseen } from "../../locks/watch/discover.ts";
import { refsStamp } from "../../locks/watch/git-state.ts";
import { readLedger } from "../../locks/watch/ledger.ts";
import { sampleListing } from "../../locks/watch/listing.ts";
import { mayDetach, noteBackgroundWork } from "../../locks/watch/turn.ts";
import type { HookContext } from "../context.ts";

import { callFor } from "./call.ts";

const MOST_NAMED_PATHS = 30;

/** Brings the good state up to date, and notes that a call has begun. */
export function beforeCall(context: HookContext): Objection[] {
  const { event, project } = context;
  if (context.isRefused()) return [];
  let ledger = readLedger(project);
  const { paths, isWhole } = sampleListing(project, ledger);
  const unseen = [...paths, ...(isWhole ? [] : namedPaths(context))].filter((file) => isUnseen(project, ledger, file));
  const isCurrent = ledger.surveyedAt > 0 && unseen.length === 0 && (ledger.git?.refs ?? "") === refsStamp(project);
  if (!isCurrent || changedFiles(project, ledger).length > 0) ledger = adopt(project, unseen);
  if (Object.keys(ledger.files).length === 0) return [];
  beginCall(project, callFor(context, ledger));
  const { action } = event;
  if (action.kind === "shell" && (action.background || action.commands.some(mayDetach)))
    noteBackgroundWork(project, event.conversation);
  return [];
}

/** What in the call looks like a file's path, as seen from the working folder or from one that the command enters. */
function namedPaths({ event: { action }, cwd, project }: HookContext): string[] {
  const text = action.kind === "shell" ? action.commands.join(" ") : JSON.stringify(action);
  const words = text.split(/[\s"'`;&|<>(),=]+/);
  const here = realPath(cwd);
  const folders = [
    here,
    ...words.filter((_, at) => words[at - 1] === "cd").map((folder) => path.resolve(here, folder)),
  ];
  const names = words.filter((word) => /\w\.\w/.test(word));
  const files = folders
    .slice(0, 3)
    .flatMap((folder) => names.slice(0, MOST_NAMED_PATHS).map((name) => path.resolve(folder, name)));
  return files.map((file) => displayPath(project.root, file)).filter((file) => !path.isAbsolute(file));
}
