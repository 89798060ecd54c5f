import { adopt } from "../../locks/watch/adopt.ts";
import type { Handler } from "../context.ts";
import { afterCall } from "../lock-watch/after-call.ts";
import { afterEdit } from "../lock-watch/after-edit.ts";
import { atStop } from "../lock-watch/at-stop.ts";
import { beforeCall } from "../lock-watch/before-call.ts";

/**
 * No parser can see what a script will write. So this notes the good state of the files with locks before a call, and
 * compares them with it afterwards. While nothing has changed, that takes only a `stat` of each.
 */
export const handle: Handler = (context) => {
  const { action, outcome, tool = "" } = context.event;
  if (action.kind === "change") return afterEdit(context);
  if (action.kind === "stop") return atStop(context, action.repeated);
  if (action.kind === "start" || action.kind === "prompt") adopt(context.project, "everywhere");
  // Of the other tools, only an MCP server's can write files.
  else if (action.kind === "shell" || /mcp|__/i.test(tool)) return outcome ? afterCall(context) : beforeCall(context);
  return [];
};
