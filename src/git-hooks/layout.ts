import path from "node:path";
import { statOf } from "../core/files.ts";
import { isWithin, realPath } from "../core/paths.ts";
import { gitLines } from "../git/history.ts";
import type { Repository } from "../git/repository.ts";

/** Where a repository's hooks are, and who else manages them. */
export interface Layout {
  top: string;
  /** Where git looks. */
  folder: string;
  /** It lies outside the repository, so other repositories may use it too. */
  isShared: boolean;
  /** Husky 9 rewrites `folder` on every install, and runs the project's scripts from this one above it. */
  huskyScripts: string | undefined;
  /** The personal config that lefthook merges into the project's, if it is in use and that file is YAML. */
  lefthookConfig: string | undefined;
}

const LEFTHOOK_NAMES = ["lefthook", ".lefthook", ".config/lefthook"];
const LEFTHOOK_FORMATS = ["yml", "yaml", "toml", "json", "jsonc"];

export function layoutOf({ root: top, commonDir }: Repository): Layout {
  const [named = ""] = gitLines(top, ["rev-parse", "--git-path", "hooks"]);
  const folder = realPath(path.resolve(top, named));
  const mainTree = path.basename(commonDir) === ".git" ? path.dirname(commonDir) : commonDir;
  const isHusky =
    path.basename(folder) === "_" &&
    (path.basename(path.dirname(folder)) === ".husky" || statOf(path.join(folder, "h")) !== undefined);
  return {
    top,
    folder,
    isShared: ![top, mainTree].some((own) => isWithin(realPath(own), folder)),
    huskyScripts: isHusky ? path.dirname(folder) : undefined,
    lefthookConfig: lefthookConfigIn(top),
  };
}

function lefthookConfigIn(top: string): string | undefined {
  const find = (suffix: string): string | undefined =>
    LEFTHOOK_NAMES.flatMap((name) =>
      LEFTHOOK_FORMATS.map((format) => path.join(top, `${name}${suffix}.${format}`)),
    ).find(statOf);
  const main = find("");
  const local = main && (find("-local") ?? main.replace(/\.\w+$/, "-local.yml"));
  return local && /\.ya?ml$/.test(local) ? local : undefined;
}
