import fs from "node:fs";
import path from "node:path";
import { stringify } from "yaml";
import { atConfiguredLevels } from "../../config/config.ts";
import { enforcedIn, readInstallation } from "../../config/installation.ts";
import { loadConfig } from "../../config/load.ts";
import type { Project } from "../../config/project.ts";
import { attempt, messageOf, UserError } from "../../core/errors.ts";
import { readText } from "../../core/files.ts";
import { realPath } from "../../core/paths.ts";
import { isPerson } from "../../core/person.ts";
import { oneLine } from "../../core/text.ts";
import { memoryWrite } from "../../memory/governance.ts";
import { detectHosts } from "../../setup/plan.ts";
import { type Scope, scopeOf, shown, userScope } from "../../setup/scope.ts";
import { judgeSkill } from "./check.ts";
import { listSkills, parseSkill, SKILL_FILE } from "./list.ts";
import { placesFor, skillPlaces } from "./places.ts";
import { isSkillName, NAME_RULE, type SkillProblem, skillTemplate } from "./quality.ts";

export interface NewSkill {
  agent?: string[];
  global?: boolean;
  /** A finished draft. Without one, the skill starts from the template. */
  from?: string;
}

interface Made {
  /** The file, then the links to it. None if the draft has problems. */
  files: { file: string; agents: string[] }[];
  problems: SkillProblem[];
}

export async function newSkill(project: Project, name: string, options: NewSkill): Promise<Made> {
  if (!isSkillName(name)) throw new UserError(`"${oneLine(name)}" cannot name a skill. ${NAME_RULE}`);
  if (/^(?:vibelock|vl)-/.test(name)) throw new UserError(`Names such as "${name}" are kept for vibelock's commands.`);
  const scope = options.global ? userScope() : scopeOf(project);
  const taken = [scopeOf(project), userScope()]
    .flatMap(skillPlaces)
    .map(({ folder }) => path.join(folder, name))
    .find((folder) => attempt(() => fs.lstatSync(folder)));
  if (taken) throw new UserError(`${shown(scope, taken)} already exists. Improve it, or choose another name.`);

  const text =
    options.from === undefined ? skillTemplate().replace("my-skill", stringify(name).trim()) : readText(options.from);
  if (text === undefined) throw new UserError(`${oneLine(options.from ?? "")}: no such text file.`);
  const problems = options.from === undefined ? [] : judgeSkill(project, parseSkill(text), name, listSkills(project));
  if (problems.length > 0) return { files: [], problems };

  await requireLeave(project);
  const agents = options.agent ?? agentsOf(scope);
  const places = placesFor(scope, agents);
  if (places.length === 0)
    throw new UserError(`No skills folder is known for ${agents.join(" or ")}. Name another agent with --agent.`);
  write(
    places.map(({ folder }) => path.join(folder, name)),
    text,
  );
  return {
    files: places.map(({ folder, agents }) => ({ file: shown(scope, path.join(folder, name, SKILL_FILE)), agents })),
    problems,
  };
}

function agentsOf(scope: Scope): string[] {
  const installed = [scope, userScope()].map(({ setupFile }) => readInstallation(setupFile)?.agents ?? []);
  return installed.find((agents) => placesFor(scope, agents).length > 0) ?? detectHosts(scope);
}

/** This command is no way round a project that refuses agents' writes to their own instructions. */
async function requireLeave(project: Project): Promise<void> {
  const { config } = await loadConfig(project);
  const [objection] = atConfiguredLevels(config, memoryWrite(config, `.agents/skills/new/${SKILL_FILE}`));
  const isRefused = objection && (objection.decision !== "warn" || enforcedIn(project).profile === "strict");
  if (isRefused && !isPerson())
    throw new UserError("Here only a person may add a skill (MEM-01). Ask the user to run this command in a terminal.");
}

/** One file with links to it, so that an edit reaches every agent. All are made, or none. */
function write(folders: string[], text: string): void {
  const made: string[] = [];
  try {
    for (const folder of folders) {
      const parent = fs.mkdirSync(path.dirname(folder), { recursive: true });
      if (parent) made.push(parent);
      const [original = folder] = folders;
      // Two agents' folders may already be one, through a link.
      if (folder !== original && realPath(folder) === realPath(original)) continue;
      // Git on Windows checks a link out as a text file, so there each agent gets a copy.
      const isLink = folder !== original && process.platform !== "win32";
      if (isLink) fs.symlinkSync(path.relative(realPath(path.dirname(folder)), realPath(original)), folder);
      else fs.mkdirSync(folder);
      made.push(folder);
      if (!isLink) fs.writeFileSync(path.join(folder, SKILL_FILE), text, { flag: "wx" });
    }
  } catch (error) {
    for (const one of made.reverse()) attempt(() => fs.rmSync(one, { recursive: true, force: true }));
    throw new UserError(
      `The skill could not be written (${messageOf(error)}). If a sandbox forbids it, ask the user to run this command.`,
    );
  }
}
