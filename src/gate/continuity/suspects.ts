import { type Item, keyOf } from "./api/item.ts";
import type { Question } from "./compiler.ts";
import { fits } from "./fit.ts";
import type { Reach } from "./reach.ts";
import { differences, isRequired, nameOfGeneric } from "./signatures.ts";
import type { Aliases } from "./spelling.ts";
import { noLongerPassedOn, successorsOf } from "./successors.ts";
import type { Versions } from "./versions.ts";

/** A break, unless the compiler answers its question in the change's favour. */
interface Doubt {
  what: string;
  question?: Question;
}

export interface Suspect {
  formerly: string;
  file: string;
  was?: Item;
  is?: Item | undefined;
  /** For each overload that could take the old one's place. One without a break is enough. */
  doubts: Doubt[][];
}

export function changedIn(formerly: string, versions: Versions, reach: [Reach, Reach], aliases: Aliases): Suspect[] {
  const { old, now } = versions;
  const same = new Set(now.items(formerly).map((item) => `${keyOf(item)} ${item.text}`));
  return [...old.items(formerly), ...noLongerPassedOn(formerly, versions)].flatMap((was) => {
    const found = same.has(`${keyOf(was)} ${was.text}`) ? undefined : successorsOf(was, formerly, versions, reach);
    if (!found) return [];
    const { file, items } = found;
    if (items.length === 0) return { formerly, file, was, doubts: [[{ what: "it was removed or renamed" }]] };
    const around = [...now.items(file), ...old.items(formerly)];
    const doubts = items.map((is) =>
      differences(was, is, file).flatMap(({ what, types }): Doubt[] => {
        const answer = types ? fits(types, file, is, around, aliases) : false;
        if (answer !== undefined || !types) return answer ? [] : [{ what }];
        const generics = [...(is.generics ?? []), ...(was.generics ?? [])].map(nameOfGeneric);
        return [{ what, question: { ...types, file, generics } }];
      }),
    );
    return doubts.some((each) => each.length === 0) ? [] : { formerly, file, was, is: items[0], doubts };
  });
}

/** New members that code outside has to implement, supply or match. */
export function demandedIn(file: string, { old, now }: Versions): Suspect[] {
  const before = old.items(file);
  return now.items(file).flatMap((is) => {
    const needed = /^(constructor|__init__)$/.test(is.name) ? is.parameters?.find(isRequired) : undefined;
    if (!(is.isDemanded || needed) || before.some((each) => keyOf(each) === keyOf(is))) return [];
    const owner = before.find((each) => keyOf(each) === is.owner && each.kind === "type");
    const basesNow = now.items(file).find((each) => keyOf(each) === is.owner)?.bases ?? [];
    // It may have come down from a base.
    if (!owner || owner.bases?.some((base) => !basesNow.includes(base))) return [];
    if (needed) {
      const what = `it has a new required parameter, \`${needed.name}\``;
      // A constructor takes the place of an inherited one, or of the one that a decorator wrote.
      const wasEmpty =
        !owner.bases?.length && !(owner.node.parent()?.kind() === "decorated_definition") && !/\.[cm]?jsx?$/.test(file);
      return wasEmpty ? { formerly: file, file, is, doubts: [[{ what }]] } : [];
    }
    const what = is.kind === "variant" ? "it is new, and an exhaustive match lacks it" : "it is new and required";
    return { formerly: file, file, is, doubts: [[{ what }]] };
  });
}
