import type { Index, ProjectCheck, ProjectExtension } from "../extension.ts";
import type { Analysis } from "./analyse.ts";

/** Loading the compiler and the types takes seconds, so it is done once for all three checks. */
const analyses = new WeakMap<Index, Analysis>();

function check(part: keyof Analysis): ProjectCheck {
  return async (index, { files }) => {
    if (!files.some((file) => /\.[cm]?[jt]sx?$/.test(file))) return [];
    const analysis = analyses.get(index) ?? (await import("./analyse.ts")).analyse(index);
    analyses.set(index, analysis);
    return analysis[part];
  };
}

export const extension: ProjectExtension = {
  extractors: [],
  checks: {
    "floating-promises": check("floating"),
    "unused-exports": check("unused"),
    "missing-names": check("missing"),
  },
};
