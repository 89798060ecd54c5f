import path from "node:path";
import { atConfiguredLevels } from "../../config/config.ts";
import type { Objection } from "../../core/finding.ts";
import { displayPath, realPath } from "../../core/paths.ts";
import { changedLines } from "../../secrets/changed-lines.ts";
import { credentialKind, readObjection } from "../../secrets/credential-files.ts";
import { mayHoldSecret } from "../../secrets/hint.ts";
import { pathsOfInput, textOfInput } from "../../secrets/tool-input.ts";
import type { Handler, HookContext } from "../context.ts";

/** Keeps secrets out of prompts, files and tool calls; `pre-bash` does commands. Most calls end at the hint, and load nothing more. */
export const handle: Handler = async (context) => {
  if (!context.dlp) return [];
  const reads = readsIn(context);
  if (!textsIn(context).some(mayHoldSecret)) return reads;
  const { secretObjections } = await import("../secret-objections.ts");
  return [...reads, ...(await secretObjections(context))];
};

/** All the text that an action brings in. */
function textsIn({ event: { action }, preview }: HookContext): string[] {
  switch (action.kind) {
    case "prompt":
      // Claude Code reports a finished background task as a prompt, which no user could reword.
      return action.text.trimStart().startsWith("<task-notification>") ? [] : [action.text];
    case "tool":
      return [textOfInput(action.input)];
    case "change": {
      const { changes, unfit, missing } = preview();
      const changed = changes.map(({ before = "", after = "" }) => changedLines(before, after));
      return unfit.length + missing.length > 0 ? [...changed, textOfInput(action.edits)] : changed;
    }
    default:
      return [];
  }
}

/** By name alone, at either end of a link. */
function readsIn({ event: { action, tool = "" }, cwd, project, config }: HookContext): Objection[] {
  const viaTool = action.kind === "tool" && /read|grep/i.test(tool) ? pathsOfInput(action.input) : [];
  return (action.kind === "read" ? action.paths : viaTool).flatMap((given) => {
    const file = path.resolve(cwd, given);
    const real = realPath(file);
    const kind = credentialKind(file) ?? credentialKind(real);
    return kind ? atConfiguredLevels(config, [readObjection(displayPath(project.root, real), kind)]) : [];
  });
}
