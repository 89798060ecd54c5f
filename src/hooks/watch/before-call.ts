import path from "node:path";
import { attempt } from "../../core/errors.ts";
import type { Objection } from "../../core/finding.ts";
import { displayPath, realPath } from "../../core/paths.ts";
import { currentGuarded } from "../../protect/state.ts";
import { adopt, changedFiles } from "../../watch/adopt.ts";
import { beginCall } from "../../watch/calls.ts";
import { isUnseen } from "../../watch/discover.ts";
import { refsStamp } from "../../watch/git-state.ts";
import { readLedger } from "../../watch/ledger.ts";
import { sampleListing } from "../../watch/listing.ts";
import { mayDetach, noteBackgroundWork } from "../../watch/turn.ts";
import type { HookContext } from "../context.ts";

import { callFor } from "./call.ts";

const MOST_NAMED_PATHS = 30;

/** Brings the good state up to date, and notes that a call has begun. */
export async function beforeCall(context: HookContext): Promise<Objection[]> {
  const { event, project, config } = context;
  if (context.isRefused()) return [];
  let ledger = readLedger(project);
  const { paths, isWhole } = sampleListing(project, ledger);
  const unseen = [...paths, ...(isWhole ? [] : namedPaths(context))].filter((file) => isUnseen(project, ledger, file));
  const isCurrent = ledger.surveyedAt > 0 && unseen.length === 0 && (ledger.git?.refs ?? "") === refsStamp(project);
  if (!isCurrent || changedFiles(project, ledger).length > 0) ledger = adopt(project, unseen);
  ledger = await currentGuarded(project, config, ledger);
  // If the call runs after all these objections, they only warned, or the user said yes.
  const approved = context.raised.flatMap(({ rule, file }) =>
    file !== undefined && !["MEM-01", "SCOPE-01"].includes(rule) ? file : [],
  );
  beginCall(project, { ...callFor(context, ledger), approved });
  const { action } = event;
  if (action.kind === "shell" && (action.background || action.commands.some(mayDetach)))
    noteBackgroundWork(project, event.conversation);
  return [];
}

/** What in the call looks like a file's path, as seen from the working folder or from one that the command enters. */
function namedPaths({ event: { action }, cwd, project }: HookContext): string[] {
  const text = action.kind === "shell" ? action.commands.join(" ") : (attempt(() => JSON.stringify(action)) ?? "");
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
