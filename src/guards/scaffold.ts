import fs from "node:fs";
import path from "node:path";
import { OWN_GUARDS_FOLDER, ownGuardIds, ownGuardSources } from "../config/own-guards.ts";
import type { Project } from "../config/project.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { packagePath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { languagesFor } from "./catalog.ts";
import { trialsOf, tryGuard } from "./examples.ts";
import { readGuard } from "./read-guard.ts";

/** Writes a working guard to start from, and returns its path in the project. */
export function newGuard(project: Project, name: string, folder: string, id = nextId(project)): string {
  if (!/^[a-z\d][\w-]*$/i.test(name))
    throw new UserError(`"${oneLine(name)}" cannot name a guard. Use letters, digits and dashes.`);
  if (!/^[A-Z][A-Z\d]*(-[A-Z\d]+)+$/.test(id))
    throw new UserError(`"${oneLine(id)}" is not an ID. Use capitals, as in TEAM-01.`);
  const file = `${OWN_GUARDS_FOLDER}/${folder}/${name}.yaml`;
  const absolute = path.join(project.root, file);
  if (statOf(absolute)) throw new UserError(`${file} already exists.`);
  fs.mkdirSync(path.dirname(absolute), { recursive: true });
  const template = fs.readFileSync(packagePath("templates", "guards", `${folder}.yaml`), "utf8");
  fs.writeFileSync(absolute, template.replace("TEAM-01", id), { flag: "wx" });
  return file;
}

function nextId(project: Project): string {
  const taken = ownGuardIds(project).map((id) => Number(/^TEAM-(\d+)$/.exec(id)?.[1] ?? 0));
  return `TEAM-${String(Math.max(0, ...taken) + 1).padStart(2, "0")}`;
}

/** Also its shape in `guard test --json`. */
export interface GuardTest {
  file: string;
  examples: number;
  failures: string[];
}

/** Runs the examples of the user's guards: all, or those with one of `names` as their name, path or ID. */
export async function testGuards(project: Project, names: string[]): Promise<GuardTest[]> {
  const sources = ownGuardSources(project);
  const isCalled = (name: string) => (source: (typeof sources)[number]) =>
    path.parse(source.name).name === name ||
    path.resolve(name) === path.join(project.root, source.name) ||
    source.text.includes(`id: ${name}`);
  const unknown = names.find((name) => !sources.some(isCalled(name)));
  if (unknown !== undefined) throw new UserError(`There is no guard "${oneLine(unknown)}" in ${OWN_GUARDS_FOLDER}.`);
  if (sources.length === 0)
    throw new UserError(`There are no guards in ${OWN_GUARDS_FOLDER}. Start one with vibelock guard new.`);
  const chosen = sources.filter((source) => names.length === 0 || names.some((name) => isCalled(name)(source)));
  return Promise.all(chosen.map(({ name }) => testGuard(project, name)));
}

async function testGuard(project: Project, file: string): Promise<GuardTest> {
  const result: GuardTest = { file, examples: 0, failures: [] };
  try {
    const guard = readGuard(path.join(project.root, file), file);
    for (const kind of ["invalid", "valid"] as const) {
      for (const example of guard.examples[kind]) {
        // In its first language alone, since an example may use syntax that the others lack.
        const [trial = { files: {} }] = trialsOf(example, languagesFor(path.basename(path.dirname(file)), guard));
        const isReported = (await tryGuard(guard, trial)).length > 0;
        const code = oneLine(Object.values(trial.files).join(" "), 120);
        result.examples++;
        if (isReported === (kind === "valid"))
          result.failures.push(`${isReported ? "Reports a valid" : "Misses an invalid"} example: ${code}`);
      }
    }
  } catch (error) {
    result.failures.push(messageOf(error));
  }
  return result;
}
