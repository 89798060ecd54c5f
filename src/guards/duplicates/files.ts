import path from "node:path";
import { languageOf } from "../../syntax/languages.ts";
import type { Index, ProjectCheck } from "../extension.ts";
import { termFor } from "./definitions.ts";
import { isConventional, isConventionalFile, wordsOf } from "./names.ts";
import { mayDefine } from "./opening.ts";
import { areParallel, isInCatchAll } from "./places.ts";
import { areSameThing } from "./same-thing.ts";
import { answersFor, definitionsIn, othersWith } from "./twins.ts";

/** A name that more files than this have is a convention of the project. */
const MOST_OTHERS = 2;

export const repeatedFiles: ProjectCheck = (index, focus) => {
  const answers = answersFor(focus);
  // Only a new file can bring a new name, and then the edit has touched its first line.
  const files = focus.touches(1) ? focus.files.filter((file) => !isConventionalFile(file)) : [];
  return files.flatMap((file) => {
    if (focus.inHook && !mayDefine(index.read(file) ?? "", focus.touches)) return [];
    const twin = othersWith(index, file, termFor.file(file), MOST_OTHERS).find(
      (other) => answers(file, other) && areOnOneSubject(index, file, other),
    );
    return twin
      ? { file, line: 1, column: 1, key: "name", message: `A file of this name already exists: ${twin}.` }
      : [];
  });
};

/** `models/user.py` and `routes/user.py` are told apart by their folders. `utils/date.ts` and `lib/date.ts` are not. */
function areOnOneSubject(index: Index, file: string, other: string): boolean {
  if (areParallel(index, file, other) || refersTo(index, file, other) || refersTo(index, other, file)) return false;
  const [own = [], theirs = []] = [file, other].map((each) => definitionsIn(index, each));
  if (own.length === 0 || theirs.length === 0) return false;
  if (path.posix.dirname(file) === path.posix.dirname(other)) return true;
  if (isInCatchAll(file) && isInCatchAll(other)) return true;
  if (languageOf(file) === "go") return false;
  if (wordsOf(path.posix.parse(file).name).length > 1) return true;
  if (!isInCatchAll(file) && !isInCatchAll(other)) return false;
  const offered = new Map(theirs.filter(({ isPublic }) => isPublic).map((each) => [each.name, each]));
  return own.some((each) => {
    const twin = offered.get(each.name);
    return twin !== undefined && !isConventional(each.name) && areSameThing(index, each, twin);
  });
}

/** A file that imports or mentions its namesake was written in the knowledge of it. */
function refersTo(index: Index, file: string, other: string): boolean {
  const { dir, name } = path.posix.parse(other);
  const text = index.read(file) ?? "";
  return ["/", ".", "::"].some((mark) => text.includes(path.posix.basename(dir) + mark + name));
}
