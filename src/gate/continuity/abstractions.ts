import path from "node:path";
import { isTelling, nameOf, sharedMembers } from "./likeness.ts";
import { type Version, wordPattern } from "./versions.ts";

/** Something that does a job: a type with methods, a module of functions, or one function. */
export interface Abstraction {
  kind: "type" | "module" | "function";
  name: string;
  file: string;
  line: number;
  members: string[];
  /** What it extends or implements. */
  parents: string[];
  /** The code in which it could use another. */
  code(): string;
  fileCode(): string;
}

const withoutComments = (code: string): string =>
  code.replace(/\/\*(?:(?!\/\*)[\s\S])*?\*\/|"""(?:(?!""")[\s\S])*"""|(?<!:)\/\/.*|# .*/g, "");

export function abstractionsIn(file: string, version: Version): Abstraction[] {
  const items = version.items(file);
  const functions = items.filter(({ kind, name }) => kind === "function" && isTelling(name));
  const membersOf = (owner?: string): string[] => [
    ...new Set(functions.filter((each) => each.owner === owner).map(({ name }) => name)),
  ];
  const whole = (): string => withoutComments(version.read(file) ?? "");
  const stem = path.posix.parse(file).name;
  const own = items.flatMap((item): Abstraction[] => {
    const { kind, owner, line, text, node } = item;
    if (owner || (kind !== "type" && kind !== "function")) return [];
    const name = item.name === "default" ? (node.field("name")?.text() ?? stem) : item.name;
    const members = kind === "type" ? membersOf(item.name) : [];
    if (kind === "type" && members.length === 0) return [];
    const parents = [...(item.bases ?? []), ...(/\bimplements (.*)/.exec(text)?.[1]?.match(/[\w$]+/g) ?? [])];
    // Bodies far from the change were not parsed, so the lines come from the file itself.
    const code = (): string => {
      const lines = version.read(file)?.split("\n") ?? [];
      const ranges = [item, ...items.filter((each) => each.owner === item.name)].map((each) => each.node.range());
      return withoutComments(ranges.flatMap(({ start, end }) => lines.slice(start.line, end.line + 1)).join("\n"));
    };
    return [{ kind, name, file, line, members, parents, code, fileCode: whole }];
  });
  const members = membersOf();
  const module: Abstraction = {
    kind: "module",
    name: stem,
    file,
    line: 1,
    members,
    parents: [],
    code: whole,
    fileCode: whole,
  };
  return [
    ...own.filter(({ kind }) => kind === "type"),
    ...(members.length > 0 ? [module] : []),
    ...own.filter(({ kind }) => kind === "function"),
  ];
}

/** The members in which `own` repeats `other`, or `undefined` if it is no second take on it. */
export function overlapOf(own: Abstraction, other: Abstraction): string[] | undefined {
  const [mine, theirs] = [nameOf(own.name), nameOf(other.name)];
  const isSelf = own.file === other.file && (own.name === other.name || own.kind !== other.kind);
  if (isSelf || mine.subject !== theirs.subject || (own.kind === "function") !== (other.kind === "function"))
    return undefined;
  const isMarked = markersOf(own) !== "" && markersOf(own) !== markersOf(other);
  // Namesakes are the duplicate guards' business, and two implementations of one interface are meant to be two.
  if (!isMarked && (mine.plain === theirs.plain || own.parents.some((parent) => other.parents.includes(parent))))
    return undefined;
  if (uses(own, other) || uses(other, own)) return undefined;
  // `newUser`, `copyFile` and `atan2` are named for what they do.
  if (own.kind === "function")
    return isMarked &&
      mine.plain === theirs.plain &&
      /v\d|enhanced|improved|better|refactored|optimi[sz]ed|.new$/i.test(own.name)
      ? []
      : undefined;
  const shared = sharedMembers(own.members, other.members, mine.subject);
  const fewest = Math.min(own.members.length, other.members.length);
  // One member is enough if it is all that a type has, and its name says that it is the very same job.
  const [only = "", ...more] = own.kind === "type" ? own.members : [];
  const isOnSubject = nameOf(only).plain.includes(mine.subject);
  if (more.length === 0 && isOnSubject && other.members.includes(only) && !/handler$/i.test(own.name)) return [only];
  return shared.length >= Math.max(isMarked ? 1 : 2, fewest / (isMarked ? 3 : 2)) ? shared : undefined;
}

/** A class in `user-service-v2.ts` is marked by its file. */
function markersOf({ name, file, kind }: Abstraction): string {
  const [own, stem] = [nameOf(name), nameOf(path.posix.parse(file).name)];
  return own.markers || (kind === "type" && stem.subject === own.subject ? stem.markers : "");
}

/** A subclass, wrapper or facade builds on the other, so a fix reaches both. */
function uses(user: Abstraction, used: Abstraction): boolean {
  if (used.kind !== "module" && user.name !== used.name) return wordPattern(used.name).test(user.code());
  const name = wordPattern(path.posix.parse(used.file).name).source;
  return new RegExp(
    `/${name}(\\.\\w+)?["']|^[ \\t]*(from|import|use) [^"'\\n]{0,500}${name}(?!.{0,500}["'])|${name}::`,
    "m",
  ).test(user.fileCode());
}
