import path from "node:path";
import { groupedBy } from "../../core/group.ts";
import { familyOf } from "../../gate/tests/code.ts";
import { definitions, termFor } from "../../guards/duplicates/definitions.ts";
import { isConventional, isConventionalFile, wordsOf } from "../../guards/duplicates/names.ts";
import { wordsIn } from "../../guards/nodes.ts";
import { hasRole } from "../../guards/roles.ts";
import type { Constraint, Survey } from "./constraint.ts";
import { nearestExisting } from "./reach.ts";
import type { Dependence } from "./users.ts";

const FILLER = new Set(
  `the and for with from into that this when then than not all new add fix make use get set has should support implement
  create update change remove function method class file code helper util index test`.split(/\s+/),
);
const MOST_NAMES = 5;
const MOST_READ = 50;

/** Crude, but the same on both sides: "parses", "parsing" and "parser" meet. */
const stemsOf = (text: string): string[] =>
  wordsOf(text)
    .filter((word) => word.length > 2 && !FILLER.has(word) && !FILLER.has(word.replace(/s$/, "")))
    .map((word) => word.replace(/(?<=...)(?:ies|y|ing|ers?|ed|es|e|(?<!s)s)$/, "").replace(/(.)\1$/, "$1"));

/** `task` is a sentence whose words are looked for among the project's definitions. */
export function reuseLimits(survey: Survey, edges: Dependence[], task = ""): Constraint[] {
  const { reach, index, verifier, project } = survey;
  const verify = verifier.gate("DUP-01,DUP-02,DUP-03") ?? verifier.check("DUP-01,DUP-02,DUP-03");
  const found: Constraint[] = [];
  const add = (confidence: Constraint["confidence"], text: string, evidence: string[]): void => {
    if (evidence.length > 0) found.push({ kind: "reuse", confidence, text, evidence, verify });
  };
  const families = new Set(reach.all.flatMap((file) => familyOf(file) ?? []));
  const offeredBy = (file: string) =>
    (index.facts(definitions, file) ?? []).filter(({ isPublic, name }) => isPublic && !isConventional(name));
  const sample = reach.files.filter((file) => familyOf(file)).slice(0, MOST_READ);
  const inUse = new Set(sample.flatMap((file) => wordsIn(index.read(file) ?? "")));
  const summary = (file: string): string[] => {
    const names = [...new Set(offeredBy(file).map(({ name }) => name))];
    names.sort((a, b) => Number(inUse.has(b)) - Number(inUse.has(a)));
    return names.length > 0
      ? [`${file}: ${names.slice(0, MOST_NAMES).join(", ")}${names.length > MOST_NAMES ? ", …" : ""}`]
      : [];
  };

  const planned = reach.planned.filter((file) => !isConventionalFile(file) && !hasRole("test", file, ""));
  for (const file of planned) {
    const twins = index.filesWith(definitions, termFor.file(file)).filter((one) => familyOf(one) === familyOf(file));
    add(
      "medium",
      `A file named like ${file} exists: extend it if it has the same subject.`,
      twins.map((one) => summary(one)[0] ?? one),
    );
  }

  const subject = [task, ...planned.filter((file) => familyOf(file)).map((file) => path.posix.parse(file).name)].join(
    " ",
  );
  const pool = index
    .files()
    .filter((file) => families.size === 0 || [...families].some((family) => family === familyOf(file)))
    .flatMap((file) => offeredBy(file).map(({ name, line }) => ({ name, place: `${name} ${file}:${line}` })));
  add("low", "These definitions share words with the work: read them before you write your own.", alike(subject, pool));

  const inside = new Set(reach.files);
  const folders = new Set(reach.planned.filter((file) => familyOf(file)).map((file) => nearestExisting(project, file)));
  const isHere = (file: string): boolean => inside.has(file) || folders.has(path.posix.dirname(file));
  const uses = edges.filter(({ from, to }) => isHere(from) && (reach.isWhole || !inside.has(to)));
  const shared = [...groupedBy(uses, ({ to }) => to)]
    .map(([file, all]) => ({
      file,
      users: new Set(all.map(({ from }) => from)).size,
      own: all.some(({ from }) => inside.has(from)),
    }))
    .sort((a, b) => Number(b.own) - Number(a.own) || b.users - a.users);
  add(
    "medium",
    "The code here already builds on these: call them, and do not copy them.",
    shared.flatMap(({ file }) => summary(file)),
  );
  if (!reach.isWhole)
    add(
      "medium",
      "The paths already define these: extend them, and add no second version.",
      reach.files.flatMap(summary),
    );
  return found;
}

/** Those whose names are mostly words of `subject`, the rarest words first. */
function alike(subject: string, pool: { name: string; place: string }[]): string[] {
  const wanted = new Set(stemsOf(subject));
  if (wanted.size === 0) return [];
  const matches = pool.map(({ name, place }) => {
    const own = [...new Set(stemsOf(name))];
    return { place, size: own.length, shared: own.filter((stem) => wanted.has(stem)) };
  });
  const holders = groupedBy(
    matches.flatMap(({ shared }) => shared),
    String,
  );
  const rarity = (stem: string): number => Math.log(1 + pool.length / (holders.get(stem)?.length ?? 1));
  return matches
    .filter(({ shared, size }) => shared.length > 0 && (shared.length * 2 >= size || shared.length === wanted.size))
    .map(({ place, shared, size }) => ({
      place,
      score: (shared.reduce((sum, stem) => sum + rarity(stem), 0) * shared.length) / size,
    }))
    .sort((a, b) => b.score - a.score)
    .map(({ place }) => place);
}
