import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { readText } from "../../core/files.ts";
import { gitPaths } from "../../git/run.ts";
import { hasRole } from "../../guards/roles.ts";
import { languageOf } from "../../syntax/languages.ts";
import { evaluate } from "./arithmetic.ts";
import { COMPARES } from "./comparison.ts";
import { constantsOf, lookupIn } from "./constants.ts";
import type { Drift } from "./drift.ts";
import type { Versions } from "./revisions.ts";
import { surplus } from "./tokens.ts";
import { anyKind, type Source, sourceOf } from "./units.ts";

const MOST_USERS = 20;

const assignments = ({ text }: Source): string[] => text.match(/[\w$]+ *=[ \w.:*+/<()-]+(?=;|\s*(?:$|#))/gm) ?? [];

/** Named numbers that changed, and that something is compared with. `root` is where to look for that. */
export function changedLimits({ before, after }: Versions, root: string): Drift[] {
  if (!before || !after || surplus(assignments(before), assignments(after)).length === 0) return [];
  return [...constantsOf(after)].flatMap(([name, now]): Drift | [] => {
    const old = constantsOf(before).get(name);
    if (!old || old.text === now.text) return [];
    const [from, to] = [evaluate(old.tokens, lookupIn(before)), evaluate(now.tokens, lookupIn(after))];
    if (from === undefined || to === undefined || from === to || /version|revision/i.test(name)) return [];
    const user = isBoundIn(after, name) ? after : userOf(name, after, root);
    if (!user) return [];
    const message = `${name} changed, and a comparison${user === after ? "" : ` in ${user.file}`} uses it.`;
    return { rule: "DRIFT-04", source: after, offset: now.offset, message, before: old.text, after: now.text };
  });
}

/** A number that is only tested for equality is a code, and no bound, unless its name says so. */
function isBoundIn({ root, language }: Source, name: string): boolean {
  const { rule } = anyKind(language === "python" ? "comparison_operator" : "binary_expression");
  const isLimit = /max|min|limit|threshold/i.test(name);
  return root.findAll({ rule: { ...rule, regex: `\\b${name.replaceAll("$", "\\$")}\\b` } }).some((node) =>
    node.children().some((child) => {
      const sign = String(child.kind());
      return COMPARES.test(sign) && (isLimit || /[<>]/.test(sign));
    }),
  );
}

/** Another file that takes the name from `home` and compares with it. */
function userOf(name: string, home: Source, root: string): Source | undefined {
  const { dir, name: stem } = path.posix.parse(home.file);
  const module = home.language === "go" || /^(index|mod|lib|__init__)$/.test(stem) ? path.posix.basename(dir) : stem;
  const files = attempt(() => gitPaths(root, ["grep", "-lzwF", "--untracked", "-e", name])) ?? [];
  for (const file of files.filter((one) => one !== home.file && languageOf(one)).slice(0, MOST_USERS)) {
    const [language, text] = [languageOf(file), readText(path.join(root, file))];
    if (!language || text === undefined || hasRole("test", file, text)) continue;
    if (!text.includes(module) && !(language === "go" && path.posix.dirname(file) === (dir || "."))) continue;
    const source = sourceOf(file, language, text);
    if (!constantsOf(source).has(name) && isBoundIn(source, name)) return source;
  }
  return undefined;
}
