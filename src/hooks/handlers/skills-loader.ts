import type { Handler } from "../context.ts";

export const handle: Handler = async ({ project, config, event, brief }) => {
  if (!config.suggestSkills) return [];
  const text = (await import("../../turn/skills.ts")).skillsBriefing(project, event.conversation);
  if (text) brief(text);
  return [];
};
