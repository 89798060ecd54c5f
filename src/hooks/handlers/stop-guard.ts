import { attempt } from "../../core/errors.ts";
import type { Objection } from "../../core/finding.ts";
import { fingerprint } from "../../core/hash.ts";
import { mayHoldSecret } from "../../secrets/hint.ts";
import { note, takeJournal } from "../../turn/journal.ts";
import type { Handler, HookContext } from "../context.ts";
import { editedFiles } from "../edited-files.ts";

/** The text of any other command is not worth keeping. */
const MAY_CHECK =
  "test spec build check compile verify e2e make tsc tsgo jest mocha ava tox nox unit pest mypy pyright ninja cargo vet cypress gradle mvn npm";
const LONGEST_KEPT = 20_000;
const MAY_REMOVE = /\b(?:rm|mv|unlink|rename|rimraf|trash|del|move|(?:Remove|Move|Rename)-Item)\s|\s-delete\b/;
/** These write files anew that may end up as they were. */
const MAY_RESTORE =
  /\bgit\s(?:[^\n;&|"']{0,200}\s)?(?:stash(?! list| show)|switch|checkout|rebase|bisect|--autostash)\b/;

/** During a turn this only takes notes. They are read at the stop. */
export const handle: Handler = async (context) => {
  const { project, config, event } = context;
  const { action, outcome, conversation, callId, transcript, succeeded, ran } = event;
  if (action.kind === "stop") return atStop(context, !action.repeated && !action.isFinal);
  if (action.kind === "prompt") await noteSnapshot(context);
  if (action.kind === "change" && outcome === "done" && !context.isRefused())
    attempt(() => note(project, conversation, { kind: "edit", files: editedFiles(context) }, ran?.to));
  if (action.kind !== "shell") return [];

  const text = action.commands.join("\n").slice(0, LONGEST_KEPT);
  const key = fingerprint(text.slice(-500));
  if (outcome ? event.unannounced : !context.isRefused()) {
    if (!outcome && MAY_RESTORE.test(text)) await noteSnapshot(context);
    const removal = MAY_REMOVE.test(text) ? await withoutSecrets(text) : undefined;
    const hints = [...MAY_CHECK.split(" "), ...Object.values(config.commands)];
    const mayCheck = text.length < LONGEST_KEPT && hints.some((hint) => hint && text.includes(hint));
    const details = mayCheck && { command: await withoutSecrets(text), callId, transcript };
    attempt(() => note(project, conversation, { kind: "begin", key, removal, ...details }, ran?.from));
  }
  if (outcome) {
    const end = { kind: "end", key, succeeded: action.background ? undefined : succeeded } as const;
    attempt(() => note(project, conversation, end, ran?.to));
  }
  return [];
};

async function noteSnapshot({ project, event }: HookContext): Promise<void> {
  if (!project.repository) return;
  const { takeSnapshot } = await import("../../turn/snapshot.ts");
  const snapshot = attempt(() => takeSnapshot(project));
  if (snapshot) attempt(() => note(project, event.conversation, { kind: "snapshot", ...snapshot }));
}

async function withoutSecrets(text: string): Promise<string> {
  return mayHoldSecret(text) ? (await import("../../secrets/redact.ts")).redactSecrets(text) : text;
}

async function atStop(context: HookContext, mayHold: boolean): Promise<Objection[]> {
  const { project, event } = context;
  const journal = takeJournal(project, event.conversation);
  const isIdle = journal.every(({ kind }) => kind === "snapshot");
  // Not every host says that a stop is the second one.
  if (!mayHold || isIdle || journal.some(({ kind }) => kind === "held")) return [];
  const objections = await (await import("../../turn/gate.ts")).untestedChanges(journal, context);
  if (objections.length > 0) note(project, event.conversation, { kind: "held" });
  return objections;
}
