import type { ProjectCheck } from "../extension.ts";
import { termFor } from "./definitions.ts";
import { answersFor, definitionsIn, definitionsInFocus, othersWith, type Placed } from "./twins.ts";

/** Methods of one name on types that may share an interface are its implementations. */
const implementAlike = (one: Placed, other: Placed): boolean =>
  one.name === other.name && one.kind === "override" && other.kind === "override";

/** Go constructors of one name in two packages each build their own package's type. */
const constructAlike = (one: Placed, other: Placed): boolean =>
  one.name === other.name && one.name.startsWith("New") && one.file.endsWith(".go");

export const copiedBodies: ProjectCheck = (index, focus) => {
  const answers = answersFor(focus);
  return definitionsInFocus(index, focus).flatMap((own) => {
    const { file, line, name, shape } = own;
    for (const other of shape ? othersWith(index, file, termFor.shape(shape)) : []) {
      if (!answers(file, other)) continue;
      const twins = definitionsIn(index, other).filter((each) => each.shape === shape);
      const [twin] = twins;
      if (!twin || twins.some((each) => implementAlike(own, each) || constructAlike(own, each))) continue;
      const message = `\`${name}\` has the same body as \`${twin.name}\` in ${other}:${twin.line}.`;
      return { file, line, column: 1, key: name, message };
    }
    return [];
  });
};
