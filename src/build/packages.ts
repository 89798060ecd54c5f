import path from "node:path";
import type { Config } from "../config/config.ts";
import { statOf } from "../core/files.ts";
import { ancestors, isWithin } from "../core/paths.ts";

export type Tool = "tsc" | "cargo" | "go" | "python" | "configured";

/** What one run of a check covers. */
export interface Package {
  tool: Tool;
  folder: string;
}

const KINDS: [source: RegExp, tool: Tool, manifests: string[]][] = [
  [/\.[cm]?[jt]sx?$/, "tsc", ["tsconfig.json"]],
  [/\.rs$/, "cargo", ["Cargo.toml"]],
  [/\.go$/, "go", ["go.mod"]],
  [/\.py$/, "python", ["pyproject.toml", "setup.py", "setup.cfg", "requirements.txt"]],
];

/** The nearest package that compiles `file`, within the project. */
export function packageOf(file: string, root: string, config: Config): Package | undefined {
  const [, tool, manifests = []] = KINDS.find(([source]) => source.test(file)) ?? [];
  if (!tool || !isWithin(root, file)) return undefined;
  if (config.commands.check) return { tool: "configured", folder: root };
  for (const folder of ancestors(path.dirname(file))) {
    if (manifests.some((name) => statOf(`${folder}/${name}`))) return { tool, folder };
    if (folder === root) break;
  }
  return undefined;
}

export const keyOf = ({ tool, folder }: Package): string => `${tool} ${folder}`;
