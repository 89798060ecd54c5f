import { listFolder, readText } from "../core/files.ts";
import { packagePath } from "../core/paths.ts";

const RULE_HEADING = /(?<=^## )[A-Z][A-Z\d]*(-[A-Z\d]+)+(?= )/gm;

/** Every rule that vibelock ships: each is a `## <ID> <title>` section in `rules/`. */
export function ruleIds(): string[] {
  return listFolder(packagePath("rules"))
    .flatMap((name) => readText(packagePath("rules", name))?.match(RULE_HEADING) ?? [])
    .sort();
}
