import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { listFolder } from "../../core/files.ts";
import { gitPaths } from "../../git/run.ts";
import { couldShare } from "../../guards/duplicates/places.ts";
import { areSameThing } from "../../guards/duplicates/same-thing.ts";
import { definitionsIn } from "../../guards/duplicates/twins.ts";
import type { Index } from "../../guards/extension.ts";
import { onDemandIndex } from "../../index/on-demand.ts";
import type { Change, GateFinding } from "../change.ts";
import { type Abstraction, abstractionsIn, overlapOf } from "./abstractions.ts";
import { nameOf } from "./likeness.ts";
import { isProduct, memoised, type Versions } from "./versions.ts";

const { dirname, join, parse } = path.posix;

/** Bounds the reading in a huge folder, and where many files share a subject. */
const MOST_NEIGHBOURS = 200;
const MOST_PARSED = 8;

export function parallelAbstractions(change: Change, { old, now }: Versions): GateFinding[] {
  const index = onDemandIndex(change.context, new Map());
  const tracked = memoised((root) => attempt(() => gitPaths(root, ["ls-files", "-z"])) ?? []);
  const neighbours = memoised((folder) =>
    listFolder(path.join(now.root, folder))
      .slice(0, MOST_NEIGHBOURS)
      .map((name) => join(folder, name)),
  );

  /** Its own file, files that are named for its subject, and neighbours that declare something of the kind. */
  function placesFor({ file, name, kind }: Abstraction): string[] {
    const { subject } = nameOf(name);
    const [first = ""] = subject.split(" ");
    const isOnSubject = (other: string): boolean => nameOf(other).subject === subject;
    const declares = (other: string): boolean =>
      now
        .read(other)
        ?.match(/(?<=\b(?:class|struct|type|def|fn|func|function|const) )\w+/g)
        ?.some((each) => each.toLowerCase().includes(first) && isOnSubject(each)) ?? false;
    const named = [...neighbours(dirname(file)), ...tracked(now.root)].filter(
      (other) => other.toLowerCase().includes(first) && isOnSubject(parse(other).name),
    );
    const near =
      kind === "module"
        ? []
        : neighbours(dirname(file)).filter((other) => parse(other).ext === parse(file).ext && declares(other));
    const others = [...new Set([...near, ...named])].filter(
      (other) => couldShare(index, file, other) && isProduct(other, now.read(other), change),
    );
    return [file, ...others.slice(0, MOST_PARSED)];
  }

  return change.files.flatMap(({ file, formerly, before }) => {
    if (!now.changed.includes(file)) return [];
    const known = new Set(abstractionsIn(formerly, old).map(({ name }) => name));
    const added = abstractionsIn(file, now).filter(({ name, kind }) =>
      kind === "module" ? before === undefined : !known.has(name),
    );
    for (const own of added.filter(({ kind, name }) => kind !== "function" || nameOf(name).markers)) {
      for (const other of placesFor(own).flatMap((place) => abstractionsIn(place, now))) {
        const shared = overlapOf(own, other);
        if (!shared || !abstractionsIn(other.file, old).some(({ name }) => name === other.name)) continue;
        if (!isReportedAsDuplicate(own, other, shared, index)) return finding(own, other, shared);
      }
    }
    return [];
  });
}

/** Whether the guards for copied bodies and repeated names say it all. */
function isReportedAsDuplicate(own: Abstraction, other: Abstraction, shared: string[], index: Index): boolean {
  if (own.file === other.file) return false;
  const theirs = definitionsIn(index, other.file);
  const repeated = definitionsIn(index, own.file).filter((one) =>
    theirs.some(
      (twin) =>
        (one.shape && one.shape === twin.shape && one.kind !== "override") ||
        (one.isPublic && twin.isPublic && one.name === twin.name && areSameThing(index, one, twin)),
    ),
  );
  const isRepeated = (name: string): boolean => repeated.some((each) => each.name === name);
  return isRepeated(own.name) || (shared.length > 0 && shared.every(isRepeated));
}

function finding(own: Abstraction, other: Abstraction, shared: string[]): GateFinding {
  const members = shared.slice(0, 4).map((name) => `\`${name}\``);
  const overlap = members.length > 0 ? `, and overlaps with it in ${members.join(", ")}` : "";
  return {
    rule: "CONT-01",
    severity: "warning",
    file: own.file,
    line: own.line,
    column: 1,
    message: `\`${own.name}\` is new beside \`${other.name}\` (${other.file}:${other.line})${overlap}.`,
    fix: `Make the change in \`${other.name}\`, or move its callers over and remove it.`,
  };
}
