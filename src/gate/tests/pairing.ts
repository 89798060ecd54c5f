import { shareIn, wordsOf } from "./code.ts";
import type { Outline, Unit } from "./outline.ts";

export interface Versions {
  old: Outline;
  now: Outline;
}

export interface Pairing {
  pairs: [old: Unit, now: Unit][];
  gone: Unit[];
  fresh: Unit[];
}

const LEAST_LIKENESS = 0.8;

/** Finds what each test became: by name and body in its file, then in any file, then by likeness. */
export function pairUp(files: Versions[]): Pairing {
  const pairs: Pairing["pairs"] = [];
  const gone = new Set(files.flatMap(({ old }) => old.units));
  const fresh = new Set(files.flatMap(({ now }) => now.units));
  const place = new Map(files.flatMap(({ old, now }, at) => [[old, at] as const, [now, at] as const]));
  const join = (old: Unit, now: Unit): void => {
    pairs.push([old, now]);
    gone.delete(old);
    fresh.delete(now);
  };
  const words = new Map<Unit, Set<string>>();
  const wordsIn = (unit: Unit): Set<string> =>
    words.get(unit) ??
    words.set(unit, new Set(wordsOf(unit.code.slice(unit.bodyStart - unit.start)))).get(unit) ??
    new Set();
  const likeness = (one: Unit, other: Unit): number =>
    (shareIn(wordsIn(one), wordsIn(other)) + shareIn(wordsIn(other), wordsIn(one))) / 2;

  /** Within each group the likest go together first, as several suites may use one title. */
  const pairBy = (keyOf: (unit: Unit) => string, least = 0): void => {
    const groups = new Map<string, Unit[]>();
    for (const unit of fresh) groups.set(keyOf(unit), [...(groups.get(keyOf(unit)) ?? []), unit]);
    const options = [...gone].flatMap((old) =>
      (groups.get(keyOf(old)) ?? [])
        .filter((now) => now.isTest === old.isTest)
        .map((now) => ({ old, now, score: old.key === now.key ? 2 : likeness(old, now) })),
    );
    for (const { old, now, score } of options.sort((a, b) => b.score - a.score)) {
      if (score >= least && gone.has(old) && fresh.has(now)) join(old, now);
    }
  };
  pairBy((unit) => `${place.get(unit.outline)} ${unit.name} ${unit.key}`);
  pairBy((unit) => `${place.get(unit.outline)} ${unit.name}`);
  pairBy((unit) => unit.key);
  pairBy((unit) => unit.name, LEAST_LIKENESS / 2);
  pairBy((unit) => `${place.get(unit.outline)}`, LEAST_LIKENESS);
  // Renamed, with its set-up moved out.
  pairBy(
    (unit) => `${place.get(unit.outline)} ${unit.assertions.map(({ key }) => key).join() || unit.key}`,
    LEAST_LIKENESS / 2,
  );
  return { pairs, gone: [...gone], fresh: [...fresh] };
}
