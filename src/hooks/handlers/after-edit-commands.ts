import type { Handler } from "../context.ts";

export const handle: Handler = async (context) => {
  if (context.config.afterEdit.length === 0 || context.event.outcome === "failed" || context.isRefused()) return [];
  return (await import("../edit-actions.ts")).runEditActions(context);
};
