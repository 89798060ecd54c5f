export const DIMENSIONS = [
  "bugs",
  "architecture",
  "duplication",
  "performance",
  "testing",
  "API",
  "consistency",
] as const;
export type Dimension = (typeof DIMENSIONS)[number];

/** The first match counts. */
const BY_RULE: [RegExp, Dimension][] = [
  [/^(SLOP-0[25]|SEC-\d+|U-17|IMP-\d+|DEEP-02|GO-(01|02|11)|PY-(01|02|08|11)|RS-(01|03|10|13|14))$/, "bugs"],
  [/^(TS-(02|15|16|17)|TASTE-ASYNC-UNWRAP)$/, "bugs"],
  [/^(ARCH-\d+|U-16|GO-(09|10)|PY-(04|09|10|13)|TS-(04|10))$/, "architecture"],
  [/^(DUP-\d+|RS-(05|12))$/, "duplication"],
  [/^(GO-08|PY-06)$/, "performance"],
  [/^SLOP-04$/, "testing"],
  [/^(DEEP-01|PY-14|TS-0[19])$/, "API"],
];

/** What no guard can see, for whoever adds tasks by hand. */
export const LOOK_FOR: Record<Dimension, string> = {
  bugs: "wrong results at the edges, lost errors, races and leaks",
  architecture: "modules with several jobs, and imports that go the wrong way",
  duplication: "the same logic or type in several places",
  performance: "repeated work, queries in loops and unbounded growth, each with a measurement",
  testing: "behaviour that no test covers, and tests that cannot fail",
  API: "loose types, unused exports and signatures that invite mistakes",
  consistency: "names, errors and settings that are handled in several ways",
};

/** A rule of style, and one of the project's own, counts as consistency. */
export const dimensionOf = (rule: string): Dimension => BY_RULE.find(([ids]) => ids.test(rule))?.[1] ?? "consistency";

export const dimensionAfter = (dimension: Dimension): Dimension =>
  DIMENSIONS[DIMENSIONS.indexOf(dimension) + 1] ?? DIMENSIONS[0];
