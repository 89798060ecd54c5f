import type { Project } from "../../config/project.ts";
import { exitCodesIn } from "../../hosts/codex/transcript.ts";
import { type Content, differing, survey } from "./content.ts";
import { keyOf, type Observation, readObservations } from "./store.ts";

export interface Standing {
  command: string;
  state: "passed" | "failed" | "stale" | "missing";
  /** The files that differ from what the run saw. */
  since: string[];
}

/** What is known about each command on the files as they are now. */
export function standingOf(project: Project, commands: string[]): Standing[] {
  const all = readObservations(project);
  const outputs = new Set(all.flatMap((one) => one.outputs));
  // What one required command writes does not outdate another.
  const written = new Set(
    all.flatMap(({ changed }) =>
      changed.filter(({ isOwn }) => isOwn).map(({ name, from, to }) => step(name, from, to)),
    ),
  );
  let current: Content | undefined;
  const editsSince = (run: Observation): string[] => {
    current ??= survey(project.root).content;
    const [tested, now] = [new Map(run.tested), current];
    return differing(tested, now)
      .filter((name) => !outputs.has(name) && !written.has(step(name, tested.get(name), now.get(name))))
      .map((name) => Buffer.from(name, "latin1").toString());
  };

  return commands.map((command) => {
    let latest: Standing | undefined;
    for (const run of all.filter((one) => one.command === keyOf(command))) {
      const passed = hasPassed(run);
      if (passed === undefined) continue;
      const since = editsSince(run);
      if (since.length === 0) return { command, state: passed ? "passed" : "failed", since };
      latest ??= { command, state: passed ? "stale" : "failed", since };
    }
    return latest ?? { command, state: "missing", since: [] };
  });
}

const step = (name: string, from = "", to = ""): string => `${from} ${to} ${name}`;

function hasPassed({ passed }: Observation): boolean | undefined {
  if (typeof passed === "boolean") return passed;
  const code = exitCodesIn(passed.transcript).get(passed.callId);
  return code === 0 || (code !== undefined && passed.showsFailure ? false : undefined);
}
