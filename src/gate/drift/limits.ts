import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { readText } from "../../core/files.ts";
import { gitPaths } from "../../git/run.ts";
import { hasRole } from "../../guards/roles.ts";
import { languageOf } from "../../syntax/languages.ts";
import { comparisonsWith, isAdapted, type Retuned } from "./bounds.ts";
import { constantsOf } from "./constants.ts";
import type { Drift } from "./drift.ts";
import type { Versions } from "./revisions.ts";
import { type Source, sourceOf } from "./units.ts";

const MOST_USERS = 20;

/** A named number that changed, if something is compared with it. `root` is where to look for that. */
export function changedLimit({ name, home, old, now }: Retuned, versions: Versions[], root: string): Drift[] {
  if (/version|revision/i.test(name)) return [];
  const isBoundIn = (source: Source): boolean =>
    comparisonsWith(name, source).length > 0 &&
    !versions.some(({ before, after }) => after?.file === source.file && isAdapted(name, before, after));
  const user = isBoundIn(home) ? home : userOf(name, home, root, isBoundIn);
  if (!user) return [];
  const message = `${name} changed, and a comparison${user === home ? "" : ` in ${user.file}`} uses it.`;
  return [{ rule: "DRIFT-04", source: home, offset: now.offset, message, before: old.text, after: now.text }];
}

/** Another file that takes the name from `home` and compares with it. */
function userOf(name: string, home: Source, root: string, isBoundIn: (source: Source) => boolean): Source | undefined {
  const { dir, name: stem } = path.posix.parse(home.file);
  const module = home.language === "go" || /^(index|mod|lib|__init__)$/.test(stem) ? path.posix.basename(dir) : stem;
  const files = attempt(() => gitPaths(root, ["grep", "-lzwF", "--untracked", "-e", name])) ?? [];
  for (const file of files.filter((one) => one !== home.file && languageOf(one)).slice(0, MOST_USERS)) {
    const [language, text] = [languageOf(file), readText(path.join(root, file))];
    if (!language || text === undefined || hasRole("test", file, text)) continue;
    if (!text.includes(module) && !(language === "go" && path.posix.dirname(file) === (dir || "."))) continue;
    const source = sourceOf(file, language, text);
    if (!constantsOf(source).has(name) && isBoundIn(source)) return source;
  }
  return undefined;
}
