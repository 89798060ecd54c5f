import type { Project } from "../../config/project.ts";
import { isCode } from "../../turn/snapshot.ts";
import { type Content, differing, type Survey } from "./content.ts";
import { type Observation, readObservations, saveObservation } from "./store.ts";

const OUTPUT_FOLDER = /(?:^|\/)(?:coverage|htmlcov|dist|build|out|target|\.cache|\.next|test-results|[\w-]*reports?)\//;
const REPORT = /(?:^|[/._-])(?:coverage|junit|lcov|reports?|results?|cache)(?:$|[/._-])|\.(?:log|out|prof)$/i;

export interface Sighting extends Pick<Observation, "command" | "at" | "passed"> {
  before: Content;
  after: Survey;
  /** When other commands of the same call may have edited files. */
  edits?: "before" | "after";
}

/** Stores a run, and tells what the command wrote itself from what was edited while it ran. */
export function record(project: Project, { command, at, passed, before, after, edits }: Sighting): void {
  const earlier = readObservations(project).filter((one) => one.command === command && one.at < at);
  const outputs = new Set(earlier[0]?.outputs.filter((name) => after.content.has(name)));
  const changedLastTime = new Set(earlier[0]?.changed.map(({ name }) => name));
  const changed: Observation["changed"] = [];
  for (const name of differing(before, after.content)) {
    const isUntracked = after.untracked.has(name);
    const isOutput = isCode(name)
      ? isUntracked && !edits && OUTPUT_FOLDER.test(name)
      : edits
        ? isUntracked && (REPORT.test(name) || OUTPUT_FOLDER.test(name))
        : isUntracked;
    if (isOutput) outputs.add(name);
    if (outputs.has(name) || edits) continue;
    // A generator shows itself by writing the same file again. Once may be someone's edit.
    const isOwn = !before.has(name) || changedLastTime.has(name) || (!isCode(name) && REPORT.test(name));
    changed.push({ name, from: before.get(name), to: after.content.get(name), isOwn });
  }
  const tested = [...(edits === "before" ? after.content : before)];
  saveObservation(project, { command, at, passed, tested, outputs: [...outputs], changed });
}
