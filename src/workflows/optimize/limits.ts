import { millisecondsIn, type Settings } from "./settings.ts";
import type { Usage } from "./state.ts";

/** Why a run ended, by its name in JSON. */
export const STOPS = {
  empty: "no task is open",
  max_iterations: "max_iterations was reached",
  max_cost_usd: "max_cost_usd was reached",
  max_duration: "max_duration was reached",
  consecutive_no_progress: "too many rounds in a row made no progress",
  cost_unknown: "the agent reported no cost for a round, so max_cost_usd cannot be kept",
  handed_over: "the orchestrator ended",
  orchestrator_failed: "the orchestrator failed",
};
export type Stop = keyof typeof STOPS;

export const unused = (): Usage => ({ iterations: 0, costUsd: 0, isCostUnknown: false, elapsedMs: 0, noProgress: 0 });

export function limitReached(usage: Usage, settings: Settings): Stop | undefined {
  const hasBudget = settings.max_cost_usd > 0;
  if (usage.elapsedMs >= millisecondsIn(settings.max_duration)) return "max_duration";
  if (usage.noProgress >= settings.consecutive_no_progress) return "consecutive_no_progress";
  if (hasBudget && usage.costUsd >= settings.max_cost_usd) return "max_cost_usd";
  if (hasBudget && usage.isCostUnknown) return "cost_unknown";
  return usage.iterations >= settings.max_iterations ? "max_iterations" : undefined;
}
