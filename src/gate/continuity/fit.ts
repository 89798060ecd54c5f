import type { Item } from "./api/item.ts";
import { nameOfGeneric, type Retyping } from "./signatures.ts";
import { type Aliases, bare, canonical } from "./spelling.ts";
import { isScript } from "./versions.ts";

// Whether a changed type still fits its users, as far as the text can tell.

const SCRIPT_PRIMITIVE = /^(string|number|boolean|bigint|symbol|null)$/;
const PYTHON_PRIMITIVE = /^(str|int|float|bytes|None|list|dict|set|tuple)$/;
const BORROWED: Record<string, string> = { "&String": "&str", "&PathBuf": "&Path", "&OsString": "&OsStr" };

/** `undefined` where only the TypeScript compiler can tell. `around` is what the file declares, before and after. */
export function fits(types: Retyping, file: string, item: Item, around: Item[], aliases: Aliases): boolean | undefined {
  if (bare(types.was).replaceAll("'", '"') === bare(types.is).replaceAll("'", '"')) return true;
  if (isScript(file)) {
    if (types.flow === "out" && /^(void|never)$/.test(types.was)) return true;
    return fitsAsUnion(types);
  }
  if (!/\.(go|rs)$/.test(file)) {
    // Python does not enforce annotations, and they are often corrected. Only a wholly different type counts.
    const [was, is] = [pythonParts(types.was), pythonParts(types.is)];
    const isPlain = [...was, ...is].every((part) => PYTHON_PRIMITIVE.test(part));
    return !isPlain || types.was === "None" || was.some((part) => is.includes(part));
  }
  const [was, is] = [canonical(types.was, item, aliases), canonical(types.is, item, aliases)];
  if (was === is || item.kind === "alias") return true;
  // What became more general in its type parameters is the same for the types that callers have.
  if (
    item.generics?.some(
      (each) =>
        types.is.replace(new RegExp(`(?<=\\b${nameOfGeneric(each)})::\\w+`, "g"), "") === types.was &&
        types.is.includes("<"),
    )
  )
    return true;
  // Callers could not use a result that was not there. Those who implement the method have to follow.
  if (types.flow === "out") return was === "" && !item.isDemanded;
  if (types.flow !== "in" || item.isDemanded) return false;
  const isGeneric = item.generics?.some((each) => is.split(/\W+/).includes(nameOfGeneric(each)));
  if (isGeneric || /^&?(mut)?(impl|dyn)/.test(is) || is === "any") return true;
  if (file.endsWith(".go"))
    return (
      /^(io\.\w+|fmt\.Stringer|testing\.TB)$/.test(types.is) ||
      around.some(({ text }) => text === `type ${is} interface`)
    );
  const relaxed = [was.replace(/^&mut/, "&"), was.replace(/^(&(?:mut)?)Vec<(.*)>$/, "$1[$2]"), BORROWED[was]];
  return relaxed.includes(is) || (item.parameters?.[0]?.name === "self" && is === `&${was}`);
}

function fitsAsUnion(types: Retyping): boolean | undefined {
  const [was, is] = [bare(types.was).split("|"), bare(types.is).split("|")];
  const isWider = was.every((part) => is.includes(part));
  const isNarrower = is.every((part) => was.includes(part));
  if ((types.flow !== "out" && isWider) || (types.flow !== "in" && isNarrower)) return true;
  return [...was, ...is].every((part) => SCRIPT_PRIMITIVE.test(part)) ? false : undefined;
}

const pythonParts = (type: string): string[] =>
  bare(type)
    .replace(/["']/g, "")
    .replace(/^Optional\[(.*)\]$/, "$1|None")
    .replace(/\[.{0,1000}\]/, "")
    .replace(/\bint\b/, "float")
    .split("|");
