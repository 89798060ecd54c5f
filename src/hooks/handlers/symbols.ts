import type { Handler } from "../context.ts";

/** What a prompt may wait. A larger backlog is worked off over the next few. */
const BUDGET_MS = 500;

/** Keeps the symbol index up to date with what the last turn and the user have written. */
export const handle: Handler = async ({ project, config }) => {
  const { refreshSymbols } = await import("../../index/refresh.ts");
  await refreshSymbols({ project, config }, BUDGET_MS);
  return [];
};
