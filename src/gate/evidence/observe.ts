import fs from "node:fs";
import { transientFile, writeTransient } from "../../config/transient.ts";
import { readText } from "../../core/files.ts";
import { fingerprint } from "../../core/hash.ts";
import { tryParseJson } from "../../core/json.ts";
import type { HookEvent } from "../../hosts/protocol.ts";
import type { ShellContext } from "../../shell/reader/read.ts";
import { survey } from "./content.ts";
import type { Match } from "./match.ts";
import { record } from "./record.ts";
import { keyOf, type Observation } from "./store.ts";

const GIT_LIMIT_MS = 5000;

/** What the hook before a call tells the one after it. Commands are named by their keys. */
interface Begun {
  at: number;
  matches: Match[];
  before: Observation["tested"];
}

/** Serves the hooks before and after a shell call that may run a required command. */
export async function observe(
  script: string,
  required: string[],
  context: ShellContext & { event: HookEvent },
): Promise<void> {
  const { project, event } = context;
  const { conversation, callId, transcript, succeeded } = event;
  const file = transientFile(
    project,
    `evidence-v1-${fingerprint([project.root, conversation, callId, script].join("\0"))}`,
  );
  const inTranscript = transcript && callId ? { transcript, callId } : undefined;

  if (!event.outcome) {
    const found = await (await import("./match.ts")).matchesIn(script, required, context);
    if (found.length === 0) return fs.rmSync(file, { force: true });
    const matches = found.map((match) => ({ ...match, command: keyOf(match.command) }));
    const now = survey(project.root, GIT_LIMIT_MS);
    const at = Date.now();
    writeTransient(file, JSON.stringify({ at, matches, before: [...now.content] } satisfies Begun));
    // Codex may send no hook after a command that outlasts its call.
    for (const { command, showsFailure, edits } of matches) {
      if (inTranscript && edits !== "before")
        record(project, { command, at, passed: { ...inTranscript, showsFailure }, before: now.content, after: now });
    }
    return;
  }

  const begun = tryParseJson(readText(file)) as Begun | undefined;
  if (!begun) return;
  fs.rmSync(file, { force: true });
  const [before, after] = [new Map(begun.before), survey(project.root, GIT_LIMIT_MS)];
  for (const { command, showsFailure, edits } of begun.matches) {
    const passed = inTranscript ? { ...inTranscript, showsFailure } : succeeded;
    if (passed || (passed === false && showsFailure))
      record(project, { command, at: begun.at, passed, before, after, edits });
  }
}
