import path from "node:path";
import { type Item, keyOf } from "./api/item.ts";
import { linksIn } from "./modules.ts";
import type { Reach } from "./reach.ts";
import { isScript, type Version, type Versions, wordPattern } from "./versions.ts";

/** Where a declaration is after the change. With no items, it is gone. */
export interface Successors {
  file: string;
  items: Item[];
}

const { dirname, extname } = path.posix;

const isAlike = (file: string, other: string): boolean =>
  isScript(file) ? isScript(other) : extname(file) === extname(other);

/** `undefined` when it lives on in a form that cannot be compared: inherited, re-exported or made at run time. */
export function successorsOf(
  item: Item,
  file: string,
  { old, now }: Versions,
  reach: [old: Reach, now: Reach],
): Successors | undefined {
  const key = keyOf(item);
  const top = item.owner ?? item.name;
  const within = (place: string, wanted = key): Item[] => now.items(place).filter((each) => keyOf(each) === wanted);
  const own = within(file);
  if (own.some(({ kind }) => kind !== "forward") || (own.length > 0 && item.kind === "forward"))
    return { file, items: own };

  const isKept =
    own.length > 0 || within(file, top).some(({ kind }) => kind === "forward") || isStillBound(top, file, now);
  const mention = wordPattern(top);
  const homes = now.changed.filter((other) => {
    if (other === file || !isAlike(file, other) || !mention.test(now.read(other) ?? "")) return false;
    if (file.endsWith(".go")) return dirname(other) === dirname(file);
    // A Rust type's methods can be anywhere in its crate.
    const isFree = file.endsWith(".rs") && item.owner !== undefined;
    const isNewThere = !old.items(other).some((each) => keyOf(each) === key && each.kind !== "forward");
    return isNewThere && (isKept || isFree || !reach[0](file, top) || (isLifted(file, other) && reach[1](other, top)));
  });
  for (const home of homes) {
    const items = within(home).filter(({ kind }) => kind !== "forward");
    if (items.length > 0) return { file: home, items };
  }
  if (!item.owner) return isKept ? undefined : { file, items: [] };

  const home = [file, ...homes].find((place) => within(place, top).some(({ kind }) => kind !== "forward"));
  const owners = home ? within(home, top) : [];
  // The finding for a removed type covers its members.
  if (!home) return old.items(file).some((each) => keyOf(each) === top) ? undefined : { file, items: [] };
  const isHidden = owners.some((owner) => owner.kind !== "type" || mayInherit(owner, item.name, home, now));
  return isHidden || isSetElsewhere(item, now.read(home) ?? "", home) ? undefined : { file: home, items: [] };
}

/** Whether users get the name through another module, so that its own module's path is not theirs to rely on. */
const isLifted = (file: string, other: string): boolean =>
  !/\.pyi?$/.test(file) || /(^|\/)_(?!_init__)/.test(file) || other.endsWith("__init__.py");

/** Ways of offering a name that are not read as items. */
function isStillBound(name: string, file: string, now: Version): boolean {
  const text = now.read(file) ?? "";
  const word = wordPattern(name).source;
  if (isScript(file))
    return /^export \* from ["'][^.]|^\s+\.\.\.require\(/m.test(text) || passesOn(name, file, now, new Set());
  if (file.endsWith(".go")) return false;
  if (file.endsWith(".rs"))
    return new RegExp(
      `^\\s*pub use [^;]*\\*|^\\s+pub (use [^;]*|(\\w+ )+)${word}|doc\\(hidden\\)\\]\\s*(#.*\\s*)*pub [^;{(]*${word}`,
      "m",
    ).test(text);
  const imported = `^[ \\t]*(from \\S+ )?import (\\([^)]*|.*)(${word}|\\*)`;
  const isNested = new RegExp(
    `^(if|try|else|except)\\b.*\\n(([ \\t].*)?\\r?\\n)*?[ \\t]+((async )?def |class )?${word}`,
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
function mayInherit({ bases = [] }: Item, member: string, file: string, now: Version, depth = 0): boolean {
  const items = now.items(file);
  return bases.some((name) => {
    const base = items.find((each) => keyOf(each) === name && each.kind === "type");
    if (!base || depth > 8 || items.some((each) => keyOf(each) === `${name}.${member}`)) return true;
    return mayInherit(base, member, file, now, depth + 1);
  });
}

function isSetElsewhere({ name }: Item, text: string, file: string): boolean {
  const word = wordPattern(name).source;
  if (file.endsWith(".go")) return false;
  if (file.endsWith(".rs"))
    return new RegExp(`^\\s*(pub (\\w+ )*)?fn ${word}`, "m").test(text) && /doc\(hidden\)|^\w+! \{/m.test(text);
  if (name === "constructor" || name === "__init__") return true;
  if (!isScript(file)) return new RegExp(`self\\.${word}(:.*)? = |def __getattr__`).test(text);
  return (
    new RegExp(`[(,]\\s*(public|readonly|protected) (readonly )?${word}`).test(text) ||
    (/\.[cm]?jsx?$/.test(file) && text.includes(`this.${name} = `))
  );
}
