import type { Handler } from "../context.ts";

export const handle: Handler = async ({ project, config, preview }) => {
  if (config.requireTests.length === 0 || preview().changes.every(({ before }) => before !== undefined)) return [];
  return (await import("../../turn/require-tests.ts")).missingTests(project, config, preview().changes);
};
