import path from "node:path";
import { type Item, keyOf } from "./api/item.ts";
import { isSetElsewhere, isStillBound, isWrittenByMacro, mayInherit } from "./indirect.ts";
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
  formerly: string,
  { old, now }: Versions,
  reach: [old: Reach, now: Reach],
): Successors | undefined {
  const file = homeOf(formerly, now);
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
    return (
      isNewThere && (isKept || isFree || !reach[0](formerly, top) || (isLifted(file, other) && reach[1](other, top)))
    );
  });
  const moves = homes
    .map((home) => ({ file: home, items: within(home).filter(({ kind }) => kind !== "forward") }))
    .filter(({ items }) => items.length > 0);
  // Of several namesakes, there is no telling which one it became.
  if (moves.length > 0) return moves.length === 1 ? moves[0] : undefined;
  const isOfferedElsewhere = isScript(file) && homes.some((home) => within(home).length > 0 && reach[1](home, top));
  if (!item.owner) return isKept || isOfferedElsewhere ? undefined : { file, items: [] };

  if (file.endsWith(".rs") && isWrittenByMacro(item, now)) return undefined;
  const home = [file, ...homes].find((place) => within(place, top).some(({ kind }) => kind !== "forward"));
  const owners = home ? within(home, top) : [];
  // In Rust, members can be written on an alias of their type.
  if (
    file.endsWith(".rs") &&
    now
      .items(file)
      .some(
        (each) =>
          each.kind === "alias" &&
          each.type?.match(/\w+/)?.[0] === top &&
          within(file, `${each.name}.${item.name}`).length > 0,
      )
  )
    return undefined;
  // The finding for a removed type covers its members.
  if (!home) return old.items(formerly).some((each) => keyOf(each) === top) ? undefined : { file, items: [] };
  const isHidden = owners.some(
    (owner) =>
      owner.kind !== "type" || owner.node.find({ rule: { kind: "ERROR" } }) || mayInherit(owner, item.name, home, now),
  );
  return isHidden || isSetElsewhere(item, now.read(home) ?? "", home) ? undefined : { file: home, items: [] };
}

/** A module keeps its name when it becomes a folder, or gets another ending. */
function homeOf(file: string, now: Version): string {
  if (now.read(file) !== undefined || file.endsWith(".go")) return file;
  const moduleOf = (each: string): string =>
    each.replace(/(^|\/)src\/(?=.{0,1000}\.rs$)/, "$1").replace(/(\/(index|mod|__init__))?(\.d)?\.\w+$/, "");
  return now.changed.find((other) => isAlike(file, other) && moduleOf(other) === moduleOf(file)) ?? file;
}

/** The names that a file offered through an `export *` that it has dropped. */
export function noLongerPassedOn(file: string, { old, now }: Versions): Item[] {
  const starsIn = (version: Version): string[] =>
    isScript(file) ? linksIn(version, file).flatMap((link) => (link.as === "*" ? link.file : [])) : [];
  const kept = starsIn(now);
  return starsIn(old)
    .filter((source) => !kept.includes(source))
    .flatMap((source) => old.items(source))
    .filter(({ owner, name }) => !owner && name !== "default")
    .map((item) => ({ ...item, kind: "forward", line: 1 }));
}

/** Whether users get the name through another module, so that its own module's path is not theirs to rely on. */
const isLifted = (file: string, other: string): boolean =>
  !/\.pyi?$/.test(file) || /(^|\/)_(?!_init__)/.test(file) || other.endsWith("__init__.py");
