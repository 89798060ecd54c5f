import path from "node:path";
import { plural } from "../../core/text.ts";
import { familyOf, stemOf } from "../../gate/tests/code.ts";
import type { Index } from "../../guards/extension.ts";
import { linksInFocus } from "../../guards/imports/links.ts";
import { hasRole } from "../../guards/roles.ts";
import { commandFor } from "./commands.ts";
import type { Constraint, Survey } from "./constraint.ts";

export interface Dependence {
  from: string;
  line: number;
  to: string;
}

const isTestFile = (file: string): boolean => hasRole("test", file, "");

/** Every import that leads to a file of the project. */
export function importEdges(index: Index): Dependence[] {
  return linksInFocus(index, { files: index.files(), touches: () => true, inHook: false }).flatMap(
    ({ file: from, entry: { line, kind }, files = [] }) =>
      kind === "mod" ? [] : files.map((to) => ({ from, line, to })),
  );
}

/** The files one import away from the paths, in either direction. */
export function neighboursOf({ reach }: Survey, edges: Dependence[]): string[] {
  const inside = new Set(reach.files);
  const crossing = edges.filter(({ from, to }) => inside.has(from) !== inside.has(to));
  return [...new Set(crossing.map(({ from, to }) => (inside.has(from) ? to : from)))].sort();
}

/** The code and the tests outside the paths that depend on them. */
export function userLimits(survey: Survey, edges: Dependence[]): Constraint[] {
  const { reach, index, verifier } = survey;
  const inside = new Set(reach.files);
  const inward = edges.filter(({ from, to }) => inside.has(to) && !inside.has(from));
  const users = [...new Map(inward.map((edge) => [edge.from, edge])).values()];
  const runs = (file: string, purpose: "build" | "test"): string | undefined => {
    const command = commandFor(survey, file, purpose);
    return command && verifier.inFolder(command.folder, command.line);
  };
  const found: Constraint[] = [];

  const callers = users.filter(({ from }) => !isTestFile(from));
  if (callers[0]) {
    found.push({
      kind: "callers",
      confidence: "high",
      text: `Imported by ${plural(callers.length, "other file")}: keep the names and signatures in use there.`,
      evidence: callers.map(({ from, line }) => `${from}:${line}`),
      verify: verifier.gate("U-01") ?? runs(callers[0].from, "build") ?? verifier.vibelock("check"),
    });
  }

  const sources = reach.isWhole ? [] : reach.files.filter((file) => familyOf(file) && !isTestFile(file));
  // Go tests a package from within its folder.
  const keyOf = (file: string): string =>
    `${familyOf(file)} ${stemOf(file)} ${file.endsWith(".go") ? path.posix.dirname(file) : ""}`;
  const keys = new Set(sources.map(keyOf));
  const namesakes = index.files().filter((file) => isTestFile(file) && keys.has(keyOf(file)));
  const importers = users.map(({ from }) => from).filter(isTestFile);
  // A namesake that imports other code and none of this is more likely the test of another `utils`.
  const isLikely = (file: string): boolean =>
    inside.has(file) ||
    importers.includes(file) ||
    !edges.some(({ from, to }) => from === file && keyOf(to) === keyOf(file));
  const tests = [...new Set([...namesakes.filter(isLikely), ...importers])];
  const verify = tests[0] && (runs(tests[0], "test") ?? verifier.gate("U-22"));
  if (verify) {
    const text = `Tested by ${plural(tests.length, "file")}, by import or by name: extend these, and weaken none.`;
    found.push({ kind: "tests", confidence: "medium", text, evidence: tests, verify });
  }
  return found;
}
