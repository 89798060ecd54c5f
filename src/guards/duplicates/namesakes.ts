import { languageOf } from "../../syntax/languages.ts";
import type { ProjectCheck } from "../extension.ts";
import { termFor } from "./definitions.ts";
import { isConventional } from "./names.ts";
import { areSameThing } from "./same-thing.ts";
import { answersFor, definitionsIn, definitionsInFocus, othersWith, type Placed } from "./twins.ts";

/** A name that more files than this define is a convention of the project. */
const MOST_OTHERS = 2;

const isRustType = ({ file, kind }: Placed): boolean => kind === "type" && languageOf(file) === "rust";

export const repeatedNames = namesakes((definition) => !isRustType(definition));
export const repeatedRustTypes = namesakes(isRustType);

function namesakes(isWanted: (definition: Placed) => boolean): ProjectCheck {
  return (index, focus) => {
    const answers = answersFor(focus);
    return definitionsInFocus(index, focus).flatMap((own) => {
      const { file, line, name } = own;
      if (!own.isPublic || !isWanted(own) || isConventional(name)) return [];
      const twins = othersWith(index, file, termFor.name(name), MOST_OTHERS)
        .filter((other) => answers(file, other))
        .flatMap((other) => definitionsIn(index, other).find((each) => each.isPublic && each.name === name) ?? []);
      // A copied body has a guard of its own.
      if (own.shape && twins.some(({ shape }) => shape === own.shape)) return [];
      const twin = twins.find((each) => areSameThing(index, own, each));
      const message = `\`${name}\` is also defined in ${twin?.file}:${twin?.line}.`;
      return twin ? { file, line, column: 1, key: name, message } : [];
    });
  };
}
