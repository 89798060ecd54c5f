import { wordsOf } from "../../guards/duplicates/names.ts";

/** Words that say "another take on it". */
const MARKER =
  /^(v\d+|new|enhanced|improved|better|updated|refactored|revised|fixed|optimi[sz]ed|advanced|modern|smart|copy|alt|final|unified|robust|ng)$/;
/** Words that name no job of their own. A repository or a controller beside a service is a layer, and not among them. */
const ROLE = /^(service|svc|helper|manager|mgr|util|utility|utilitie|handler|processor|operation|logic)s?$/;
const SYNONYMS = [
  "get fetch find load read retrieve lookup",
  "create add insert make register",
  "delete remove destroy",
  "update edit modify",
  "validate check verify",
].map((words) => words.split(" "));
/** Members that unrelated types have in common. */
const COMMONPLACE = /^(constructor|__\w+__|new|default|init|close|start|stop|run|toString|String|Error|dispose)$/i;

export interface Name {
  /** What it is about. */
  subject: string;
  /** The name less its markers. */
  plain: string;
  markers: string;
}

export function nameOf(name: string): Name {
  const words = wordsOf(name).flatMap((word, at, all) => {
    const numbered = at === all.length - 1 && /^([a-z]{4,})?([2-9])$/.exec(word);
    return numbered ? [numbered[1] ?? [], `v${numbered[2]}`].flat() : word;
  });
  const isMarker = (word: string, at: number): boolean =>
    MARKER.test(word) && (at === 0 || at === words.length - 1 || /^v\d/.test(word));
  const plain = words.filter((word, at) => !isMarker(word, at));
  const subject = plain.filter((word) => !ROLE.test(word)).map((word) => word.replace(/s$/, ""));
  return {
    subject: (subject.length > 0 ? subject : plain).join(" "),
    plain: plain.join(" "),
    markers: words.filter(isMarker).join(" "),
  };
}

/** The members that do what one of `others` does, going by their names: `fetchUser` and `get` on a user service. */
export function sharedMembers(members: string[], others: string[], subject: string): string[] {
  const about = subject.split(" ");
  const jobOf = (member: string): string =>
    nameOf(member)
      .plain.replace(/ by id$/, "")
      .split(" ")
      .filter((word) => !about.includes(word))
      .map((word) => SYNONYMS.find((group) => group.includes(word))?.[0] ?? word)
      .join(" ");
  const jobs = new Set(others.map(jobOf));
  return members.filter((member) => jobs.has(jobOf(member)));
}

export const isTelling = (member: string): boolean => !COMMONPLACE.test(member);
