import path from "node:path";
import { atConfiguredLevels, type Config } from "../config/config.ts";
import { CONTRACT_FILE, type Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { gitPaths } from "../git/run.ts";
import { quoteWords } from "../shell/quote.ts";
import type { Contract } from "./contract.ts";
import { possibleOutputFolder } from "./exempt.ts";
import { shownScope } from "./scope.ts";

/** A file that a call would change. Its path is relative to the project, or absolute outside it. */
export interface Touch {
  file: string;
  removes: boolean;
}

export function wideningCommand(files: string[]): string {
  return quoteWords(["vibelock", "plan", "--add", ...files.map((file) => file.replace(/^[-!]/, "./$&"))]);
}

/** Of the files outside a contract, objects to those that would be part of the change. */
export function violations(outside: Touch[], contract: Contract, project: Project, config: Config): Objection[] {
  const ask = (args: string[], input = ""): string[] => attempt(() => gitPaths(project.root, args, { input })) ?? [];
  const ignored = new Set(ask(["check-ignore", "-z", "--stdin"], outside.map(({ file }) => file).join("\0")));
  let tracked: Set<string> | undefined;
  const isTracked = (file: string): boolean => {
    tracked ??= new Set(ask(["ls-files", "-z"]).flatMap((one) => [one, possibleOutputFolder(one) ?? one]));
    return tracked.has(file);
  };
  const openedAt = statOf(path.join(project.root, CONTRACT_FILE))?.mtimeMs ?? 0;
  // Taking away what a script has left behind brings the change back into scope.
  const isLitter = (file: string): boolean =>
    (statOf(path.join(project.root, file))?.birthtimeMs ?? 0) > openedAt && !isTracked(file);
  const isOutput = (file: string): boolean => {
    const folder = possibleOutputFolder(file);
    return folder !== undefined && !isTracked(folder);
  };
  const files = outside
    .filter(({ file, removes }) => !ignored.has(file) && !isOutput(file) && !(removes && isLitter(file)))
    .map(({ file }) => file);

  const { violationSeverity } = config.gate;
  const message = `This is outside the open contract, which allows ${shownScope(contract)}.`;
  const fix = `Keep to those paths, and put scratch files outside the project. If the task needs more, tell the user why, and ask them to run in their own terminal: ${wideningCommand([...new Set(files)].slice(0, 3))}`;
  // A level that is set for the rule itself wins.
  const rules = { "SCOPE-01": violationSeverity, ...config.rules };
  return atConfiguredLevels(
    { ...config, rules },
    [...new Set(files)].map((file) => ({ rule: "SCOPE-01", decision: "deny", file, message, fix })),
  );
}
