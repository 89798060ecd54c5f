import type { Objection } from "../../core/finding.ts";
import { adopt } from "../../watch/adopt.ts";
import type { Handler, HookContext } from "../context.ts";
import { afterCall } from "../watch/after-call.ts";
import { afterEdit } from "../watch/after-edit.ts";
import { atStop } from "../watch/at-stop.ts";
import { beforeCall } from "../watch/before-call.ts";
import { resumeRechecks } from "../watch/resume.ts";

/**
 * No parser can see what a script will write. So this notes the good state of the locked and guarded files before a call, and
 * compares them with it afterwards. While nothing has changed, that takes only a `stat` of each.
 */
export const handle: Handler = async (context) => [...(await resumeRechecks(context)), ...(await watch(context))];

async function watch(context: HookContext): Promise<Objection[]> {
  const { action, outcome, tool = "", mayWrite } = context.event;
  if (action.kind === "change") {
    // An edit that nobody judged beforehand is held to the same as a script.
    const undone = context.event.unannounced ? await afterCall(context) : [];
    return [...undone, ...(await afterEdit(context))];
  }
  if (action.kind === "stop") return atStop(context, action.repeated);
  if (action.kind === "start" || action.kind === "prompt") {
    adopt(context.project, "everywhere");
    (await import("../../protect/enforce.ts")).adoptGuarded(context.project, context.config, { everywhere: true });
  }
  // Of the other tools, only those that the user has added can write files.
  if (action.kind === "shell" || mayWrite || /mcp|__/i.test(tool))
    return outcome ? afterCall(context) : beforeCall(context);
  return [];
}
