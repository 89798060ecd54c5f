import { stringify } from "yaml";
import { CONFIG_VERSION } from "../config/schema.ts";
import type { Detected } from "./detect.ts";
import type { Preset } from "./presets.ts";
import { templateFile } from "./templates.ts";

/** The text of `vibelock.yaml`. */
export function renderConfig(detected: Detected, preset: Preset): string {
  const found = [...detected.languages, ...detected.frameworks, ...detected.packageManagers];
  return [
    `# vibelock's settings, from the ${preset} preset. Every key is optional.`,
    ...(found.length > 0 ? [`# Detected: ${[...new Set(found)].join(", ")}.`] : []),
    `version: ${CONFIG_VERSION}`,
    "",
    ...commandLines(detected, preset),
    "",
    templateFile(`presets/${preset}.yaml`),
  ].join("\n");
}

function commandLines({ commands, hasPackages }: Detected, preset: Preset): string[] {
  const isDetected = Object.keys(commands).length > 0;
  const lines = stringify({ commands: isDetected ? commands : { build: "make build", test: "make test" } })
    .trimEnd()
    .split("\n");
  const commented = lines.map((line) => `# ${line}`);
  // A command set here would be named for a change in any package, in place of that package's own.
  if (hasPackages || preset === "monorepo")
    return ["# Each package's commands are detected. To use one set for all:", ...commented];
  if (!isDetected) return ["# No build or test command was found. To name yours:", ...commented];
  return ["# What an agent should run before it calls the work done.", ...lines];
}
