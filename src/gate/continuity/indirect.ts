import { type Item, keyOf } from "./api/item.ts";
import { linksIn } from "./modules.ts";
import { isScript, type Version, wordPattern } from "./versions.ts";

/** Ways of offering a name that are not read as items. */
export function isStillBound(name: string, file: string, now: Version): boolean {
  const text = now.read(file) ?? "";
  const word = wordPattern(name).source;
  // It is declared, in a way that the grammar could not read.
  if (new RegExp(`^(export|pub|func|type) (\\w+ )*${word}`, "m").test(text) && !/\.pyi?$/.test(file)) return true;
  if (isScript(file))
    return /^export \* from ["'][^.]|^[ \t]+\.\.\.require\(/m.test(text) || passesOn(name, file, now, new Set());
  if (file.endsWith(".go")) return false;
  if (file.endsWith(".rs"))
    return new RegExp(
      `^[ \\t]*pub use [^;]{0,5000}\\*|^[ \\t]+pub (use [^;]{0,5000}|(\\w+ )+)${word}|doc\\(hidden\\)\\]\\s*(#.{0,300}\\r?\\n\\s*){0,20}pub [^;{(]{0,500}${word}`,
      "m",
    ).test(text);
  const imported = `^[ \\t]*(from \\S+ )?import (\\([^()]*|.*)(${word}|\\*)`;
  const isNested = new RegExp(
    `^(if|try|else|except)\\b.*\\n(([ \\t].*)?\\r?\\n){0,2000}?[ \\t]+((async )?def |class )?${word}`,
    "m",
  );
  const isDefined = new RegExp(`${imported}|^((async )?def |class )?${word}|^def __getattr__`, "m");
  return isDefined.test(text) || isNested.test(text);
}

function passesOn(name: string, file: string, now: Version, seen: Set<string>): boolean {
  if (seen.has(file)) return false;
  seen.add(file);
  return linksIn(now, file).some(
    (link) =>
      link.as === "*" &&
      (now.items(link.file).some((each) => keyOf(each) === name) || passesOn(name, link.file, now, seen)),
  );
}

/** A base that is not in sight may have any member. */
export function mayInherit({ bases = [] }: Item, member: string, file: string, now: Version, depth = 0): boolean {
  const items = now.items(file);
  return bases.some((name) => {
    const base = items.find((each) => keyOf(each) === name && each.kind === "type");
    if (!base || depth > 8 || items.some((each) => keyOf(each) === `${name}.${member}`)) return true;
    return mayInherit(base, member, file, now, depth + 1);
  });
}

export function isSetElsewhere({ name }: Item, text: string, file: string): boolean {
  const word = wordPattern(name).source;
  if (file.endsWith(".go")) return false;
  if (file.endsWith(".rs"))
    return new RegExp(`^[ \\t]*(pub (\\w+ )*)?fn ${word}`, "m").test(text) && /doc\(hidden\)|^\w+! \{/m.test(text);
  if (name === "constructor" || name === "__init__") return true;
  if (!isScript(file))
    return new RegExp(`self\\.${word}(:.{0,300})? = |def __getattr__|^ {8,}(async )?def ${word}`, "m").test(text);
  return (
    new RegExp(`[(,]\\s*(public|readonly|protected) (readonly )?${word}`).test(text) ||
    (/\.[cm]?jsx?$/.test(file) && text.includes(`this.${name} = `))
  );
}

/** A Rust method that a changed file spells out, but not as an item. */
export function isWrittenByMacro({ name }: Item, now: Version): boolean {
  const declaration = new RegExp(`\\bpub (\\w+ ){0,5}fn ${wordPattern(name).source}`);
  return now.changed.some(
    (file) => declaration.test(now.read(file) ?? "") && !now.items(file).some((each) => each.name === name),
  );
}
