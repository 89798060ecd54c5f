import path from "node:path";
import { messageOf } from "../core/errors.ts";
import { totalsAndLogsOf } from "../events/archive-sources.ts";
import { readLine } from "../events/line.ts";
import { ALL_PROJECTS, loggedProjects } from "../events/projects.ts";
import { Counter } from "./counter.ts";
import type { Counts } from "./counts.ts";

export interface ProjectCounts {
  /** The name of its state folder. */
  project: string;
  counts: Counts;
}

/** Of every event that the project ever logged. No archive is opened, and nothing is written. */
export async function collectCounts(stateDir: string): Promise<ProjectCounts> {
  const { totals, logs } = totalsAndLogsOf(stateDir);
  const counter = new Counter(totals);
  const add = counter.add.bind(counter);
  for (const log of logs) {
    let rest = "";
    for await (const chunk of log.stream().setEncoding("utf8")) {
      const lines = `${rest}${chunk}`.split("\n");
      rest = lines.pop() ?? "";
      for (const line of lines) readLine(line, add);
    }
    readLine(rest, add);
  }
  return { project: path.basename(stateDir), counts: counter.counts() };
}

/** A project that cannot be read is left out whole, so that its counters do not fall and the others still go out. */
export async function collectAllCounts(): Promise<{ projects: ProjectCounts[]; problems: string[] }> {
  const projects: ProjectCounts[] = [];
  const problems: string[] = [];
  for (const { stateDir } of loggedProjects(ALL_PROJECTS)) {
    try {
      projects.push(await collectCounts(stateDir));
    } catch (error) {
      problems.push(`${path.basename(stateDir)} is left out: ${messageOf(error)}`);
    }
  }
  return { projects: projects.filter(({ counts }) => counts.triggers.length > 0), problems };
}
