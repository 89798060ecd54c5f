import path from "node:path";
import type { Config } from "../config/config.ts";
import { statOf } from "../core/files.ts";
import { ancestors, displayPath, isWithin } from "../core/paths.ts";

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

/** Files that decide how the others are built. */
const SETTINGS: [name: RegExp, tool: Tool][] = [
  [/^(?:tsconfig(?:[.-].+)?|package)\.json$/, "tsc"],
  [/^Cargo\.toml$/, "cargo"],
  [/^go\.mod$/, "go"],
];

const SPECIMEN =
  /(?:^|\/)_{0,9}(?:(?:[\w-]*[_-])?(?:fixtures?|templates?)|test[_-]?(?:data|cases)|snapshots|tests?\/(?:.{1,255}\/)?(?:data|cases|inputs?|samples?|resources))_*\/|\{[{%]|(?:^|\/)hooks\/(?:pre|post)_gen_project\.py$/i;

/** Whether `file` is data for a test or a generator, and so may be broken on purpose. */
export const isSpecimen = (root: string, file: string): boolean => SPECIMEN.test(displayPath(root, file));

export const isSource = (file: string): boolean => KINDS.some(([source]) => source.test(file));

/** The nearest package that compiles `file`, within the project. */
export function packageOf(file: string, root: string, config: Config): Package | undefined {
  const [, decided] = SETTINGS.find(([name]) => name.test(path.basename(file))) ?? [];
  const [, tool, manifests = []] = KINDS.find(([source, one]) => one === decided || source.test(file)) ?? [];
  if (!tool || !isWithin(root, file)) return undefined;
  if (config.commands.check) return { tool: "configured", folder: root };
  for (const folder of ancestors(path.dirname(file))) {
    if (manifests.some((name) => statOf(`${folder}/${name}`))) {
      // The other tools take only the files that their manifest counts in.
      return isSpecimen(root, tool === "python" ? file : path.join(folder, "manifest")) ? undefined : { tool, folder };
    }
    if (folder === root) break;
  }
  return undefined;
}

export const keyOf = ({ tool, folder }: Package): string => `${tool} ${folder}`;
