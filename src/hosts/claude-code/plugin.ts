import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { statOf, writePrivately } from "../../core/files.ts";
import { vibelockHome } from "../../core/paths.ts";

/** `folder` lies in `dist/`. `source` is what the plugin's hook command passes. */
export const PLUGIN = { folder: "claude-plugin", source: "claude-code:plugin" };

/**
 * Claude Code merges the same hook from several settings files, but runs a plugin's beside it. The plugin leaves a
 * mark, so that only its users pay for the claim that settles a double delivery.
 */
export function mayRunBesidePlugin(source: string): boolean {
  const mark = path.join(vibelockHome(), "claude-plugin-v1");
  if (statOf(mark)) return true;
  if (source === PLUGIN.source) attempt(() => writePrivately(mark, ""));
  return source === PLUGIN.source;
}
