import { atConfiguredLevels, configuredLevel } from "../config/config.ts";
import type { Objection } from "../core/finding.ts";
import { displayPath, isWithin } from "../core/paths.ts";
import type { FileChange } from "../edits/edit.ts";
import { projectGuards } from "../guards/catalog.ts";
import { type GuardContext, isGuarded } from "../guards/context.ts";
import { definitions } from "../guards/duplicates/definitions.ts";
import { copiesWhatIsOutOfReach, isSplitOff } from "../guards/duplicates/on-purpose.ts";
import { projectFindings } from "../guards/project-guards.ts";
import { onDemandIndex } from "../index/on-demand.ts";
import { refreshSymbols } from "../index/refresh.ts";
import type { HookContext } from "./context.ts";
import { countInConversation } from "./recurring.ts";

const RULE = "DUP-04";
const FIX =
  "Read what exists, and import or extend it. If you are moving that code, or the new file is really needed, send the same write again and it will pass.";

/** Most of the index was built at the prompt, so this is for what has changed since. */
const BUDGET_MS = 150;

/** Objects, once for each file in a conversation, to new files that repeat what the project has. */
export async function searchFirst(created: FileChange[], hook: HookContext): Promise<Objection[]> {
  const { project, config } = hook;
  const context: GuardContext = { project, config };
  const nameOf = ({ path }: FileChange): string => displayPath(project.root, path);
  const isOwn = ({ path }: FileChange): boolean => isWithin(project.root, path);
  // With the whole call applied, code that it moves is no longer in its old place.
  const changes = hook.preview().changes.filter(isOwn);
  const index = onDemandIndex(context, new Map(changes.map((change) => [nameOf(change), { text: change.after }])));
  const files = created
    .filter(isOwn)
    .map(nameOf)
    .filter((file) => isGuarded(file, config) && configuredLevel(config, RULE, file) !== "off")
    .filter((file) => index.facts(definitions, file)?.length && !isMoved(index.read(file), changes));
  if (files.length === 0) return [];

  await refreshSymbols(context, BUDGET_MS);
  const guards = projectGuards().filter(({ check }) => check.startsWith("duplicates/"));
  const repeats = await projectFindings(guards, index, { files, touches: () => true, inHook: true }, context);
  const found = repeats.filter(
    ({ file, line }) => !isSplitOff(index, file) && !copiesWhatIsOutOfReach(index, file, line),
  );
  const repeating = [...new Set(found.map(({ file }) => file))];
  const tries = new Map(repeating.map((file) => [file, countInConversation(`${RULE} ${file}`, hook)]));
  // Sending the write again must not get round a user who wants to be asked.
  const stopped = files.filter((file) => tries.get(file) === 1 || configuredLevel(config, RULE, file) === "ask");
  if (repeating.some((file) => tries.get(file) === 2 && !stopped.includes(file))) hook.notePassed("resent", RULE);
  const objections = found
    .filter(({ file }) => stopped.includes(file))
    .map(({ file, line, message }): Objection => ({ rule: RULE, decision: "deny", file, line, message, fix: FIX }));
  return atConfiguredLevels(config, objections);
}

/** A file that moves takes its old duplicates along. */
function isMoved(text: string | undefined, changes: FileChange[]): boolean {
  return changes.some(({ before, after }) => after === undefined && before === text);
}
