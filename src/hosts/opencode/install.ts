import { NOT_INSTALLED } from "../../setup/hook-command.ts";
import { fillTemplate } from "../../setup/launchers.ts";
import { anyExists, type Installer, sourceFor } from "../installer.ts";
import { PROBE } from "../probe.ts";
import { diagnose } from "./diagnose.ts";
import { configFolder, instructionFiles, pluginFile, rulesFolder } from "./files.ts";
import { instructions } from "./rules.ts";

/** Loads the plugin from its text, as a module whatever the project's package.json says, and makes one call. */
const PLUGIN_HOST = `
import fs from "node:fs";
const { vibelock } = await import("data:text/javascript;base64," + fs.readFileSync(process.argv[1], "base64"));
const { input, output } = JSON.parse(fs.readFileSync(0, "utf8"));
const hooks = await vibelock({ directory: process.cwd() });
await hooks["tool.execute.before"](input, output).catch(({ message }) => {
  console.error(message);
  process.exitCode = 2;
});`;

export const opencode: Installer = {
  name: "opencode",
  title: "OpenCode",
  coverage: {
    blocks: ["commands", "edits", "secrets", "reads", "prompts"],
    reports: ["findings", "stop"],
    verified: "CLI 1.19.5",
    caveat: "A stop is answered with a new prompt, except in `opencode run`.",
  },
  detect: (scope) =>
    anyExists(configFolder(scope), ".") || anyExists(scope.root, ".opencode", "opencode.json", "opencode.jsonc"),
  places: (scope) => [pluginFile(scope), rulesFolder(scope), ...instructionFiles(scope)],
  plan({ scope }) {
    const text = fillTemplate("opencode-plugin.js", { source: sourceFor(scope, "opencode"), notice: NOT_INSTALLED });
    return [{ kind: "own", path: pluginFile(scope), text }];
  },
  instructions,
  probes(scope) {
    const input = { tool: "bash", sessionID: PROBE.conversation };
    const payload = { input, output: { args: { command: PROBE.command } } };
    return [{ file: pluginFile(scope), loader: PLUGIN_HOST, payload }];
  },
  // No setting turns a plugin off: only a flag or a variable does.
  switches: () => [],
  diagnose,
};
