import { attempt } from "../../core/errors.ts";
import { recordTurn } from "../../turn/metrics.ts";
import type { Handler } from "../context.ts";

export const handle: Handler = ({ event: { action, conversation }, project, raised, notify }) => {
  // A turn that is held has not ended yet.
  if (action.kind !== "stop" || (raised.length > 0 && !action.isFinal)) return [];
  const signal = attempt(() => recordTurn(project.stateDir, conversation ?? null));
  if (signal) notify(`${signal}. /vibelock:learn can turn that into a rule or a skill.`);
  return [];
};
