import path from "node:path";
import { languageOf } from "../../syntax/languages.ts";
import type { Index } from "../extension.ts";
import { termFor } from "./definitions.ts";
import { definitionsIn, othersWith, type Placed } from "./twins.ts";

// Repeats that a search cannot help with. They draw a remark after the write, and no refusal before it.

/** Nobody reinvents this many of one file's definitions under the same names. */
const NAMES_OF_A_SPLIT = 5;

/** Whether `file` takes over a part of another file, which its author has therefore read. */
export function isSplitOff(index: Index, file: string): boolean {
  const own = definitionsIn(index, file);
  const names = new Set(own.map(({ name }) => name));
  if (names.size < NAMES_OF_A_SPLIT) return false;
  const origins = new Set([...names].flatMap((name) => othersWith(index, file, termFor.name(name))));
  return [...origins].some((origin) => {
    const theirs = new Set(definitionsIn(index, origin).map(({ name }) => name));
    const taken = [...theirs].filter((name) => names.has(name)).length;
    return taken >= NAMES_OF_A_SPLIT && taken < theirs.size;
  });
}

/** Whether the Go function at this line copies only unexported ones of other packages, which cannot be imported. */
export function copiesWhatIsOutOfReach(index: Index, file: string, line: number): boolean {
  const shape = definitionsIn(index, file).find((own) => own.line === line)?.shape;
  if (!shape || languageOf(file) !== "go") return false;
  const isOutOfReach = (twin: Placed): boolean =>
    !/^\p{Lu}/u.test(twin.name) && path.posix.dirname(twin.file) !== path.posix.dirname(file);
  const twins = othersWith(index, file, termFor.shape(shape))
    .flatMap((other) => definitionsIn(index, other))
    .filter((other) => other.shape === shape);
  return twins.length > 0 && twins.every(isOutOfReach);
}
