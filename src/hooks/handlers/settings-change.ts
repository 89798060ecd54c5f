import path from "node:path";
import { readText } from "../../core/files.ts";
import { displayPath, realPath } from "../../core/paths.ts";
import { decodeText } from "../../core/text.ts";
import { openCalls } from "../../watch/calls.ts";
import { readCopy, readLedger } from "../../watch/ledger.ts";
import type { Handler } from "../context.ts";

/**
 * Claude Code takes up changed settings within seconds, so a long command could switch the hooks off before its own
 * recheck. While one runs, the client is told to keep the settings that it has.
 */
export const handle: Handler = async ({ event: { action, conversation }, project }) => {
  if (action.kind !== "settings" || !openCalls(project).some((call) => call.conversation === conversation)) return [];
  const file = displayPath(project.root, realPath(path.resolve(action.path)));
  const good = readCopy(project, file, readLedger(project).guarded.files[file]);
  const { tamperingWith } = await import("../../protect/enforce.ts");
  return tamperingWith(project, file, good && decodeText(good)?.text, readText(action.path));
};
