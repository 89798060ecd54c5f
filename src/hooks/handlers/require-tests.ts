import type { Handler } from "../context.ts";

export const handle: Handler = async ({ project, config, preview, cwd, event: { action } }) => {
  if (config.requireTests.length === 0 || preview().changes.every(({ before }) => before !== undefined)) return [];
  const { missingTests, movesIn } = await import("../../turn/require-tests.ts");
  return missingTests(project, config, preview().changes, movesIn(action.kind === "change" ? action.edits : [], cwd));
};
