import path from "node:path";
import { statOf } from "../../core/files.ts";
import { globMatcher } from "../../core/glob.ts";
import { gitPaths } from "../../git/run.ts";
import { hasFailed, hasRun, type NodeResult } from "./blueprint.ts";
import type { State, Test } from "./condition.ts";

const IS_IN: Record<State, (result: NodeResult) => boolean> = {
  passed: ({ status }) => status === "passed",
  failed: hasFailed,
  skipped: (result) => !hasRun(result),
  ran: hasRun,
};

/** Whether a condition holds after `results`, for the project at `root` as it is now. */
export function holds(test: Test, results: NodeResult[], root: string): boolean {
  const each = (part: Test): boolean => holds(part, results, root);
  switch (test.kind) {
    case "always":
      return true;
    case "not":
      return !each(test.test);
    case "and":
      return test.tests.every(each);
    case "or":
      return test.tests.some(each);
    case "exists":
      return statOf(path.resolve(root, test.pattern)) !== undefined;
    case "changed":
      return changedFiles(root).some(matcher(test.pattern));
    case "state": {
      const { subject, state } = test;
      if (subject === "all") return results.filter((one) => state !== "passed" || hasRun(one)).every(IS_IN[state]);
      const named = results.filter(({ node }) => subject === "any" || node.id === subject);
      return (subject === "previous" ? results.slice(-1) : named).some(IS_IN[state]);
    }
  }
}

export function asksGit(test: Test): boolean {
  if (test.kind === "not") return asksGit(test.test);
  return "tests" in test ? test.tests.some(asksGit) : test.kind === "changed";
}

/** As in `.gitignore`, a folder covers its files, and a pattern without a slash holds at any depth. */
function matcher(pattern: string): (file: string) => boolean {
  const bare = pattern.replace(/\/$/, "");
  const glob = bare.includes("/") ? bare.replace(/^\.?\//, "") : `**/${bare}`;
  return globMatcher([glob || "**", `${glob}/**`]);
}

function changedFiles(root: string): string[] {
  return [
    ...gitPaths(root, ["diff", "--cached", "--name-only", "--no-renames", "--relative", "-z"]),
    ...gitPaths(root, ["ls-files", "--modified", "--others", "--exclude-standard", "-z"]),
  ];
}
